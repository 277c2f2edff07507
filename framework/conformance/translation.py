"""Has Django render the cases in translation.json, and prints what it made of each, as JSON."""
import datetime, json, pathlib, shutil, subprocess, tempfile

import django
from django.conf import settings
from django.template import Context, Engine
from django.utils import translation

here = pathlib.Path(__file__).parent


def render(engine, language, source, data):
    when = datetime.datetime(2024, 3, 5, 14, 30, tzinfo=datetime.timezone.utc)
    with translation.override(language):
        try:
            return engine.from_string("{% load i18n l10n tz %}" + source).render(Context({"when": when, **data}))
        except django.template.TemplateSyntaxError:
            return None


with tempfile.TemporaryDirectory() as folder:
    locale = shutil.copytree(here / "locale", pathlib.Path(folder) / "locale")
    for po in locale.rglob("*.po"):
        subprocess.run(["msgfmt", po, "-o", po.with_suffix(".mo")], check=True)
    settings.configure(LOCALE_PATHS=[locale], LANGUAGE_CODE="en", USE_L10N=True, USE_TZ=True, TIME_ZONE="UTC")
    django.setup()
    engine = Engine(libraries={name: f"django.templatetags.{name}" for name in ("i18n", "l10n", "tz")})
    cases = json.loads((here / "translation.json").read_text("utf-8"))
    print(json.dumps([render(engine, *case[:3]) for case in cases]))
