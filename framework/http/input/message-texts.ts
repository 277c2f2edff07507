// What a visitor reads about a field, unless the app has words of its own.
import type { Message } from "../../runtime/locale/catalogue.ts";

export const FORM_MESSAGES = {
  required: { id: "This field is required" },
  invalid: { id: "Enter a valid value" },
  number: { id: "Enter a number" },
  integer: { id: "Enter a whole number" },
  email: { id: "Enter a valid email address" },
  url: { id: "Enter a valid URL" },
  date: { id: "Enter a valid date" },
  time: { id: "Enter a valid time" },
  choice: { id: "Choose one of the options" },
  fileType: { id: "Choose a file of another type" },
  min: { id: "Enter %(limit)s or more" },
  max: { id: "Enter %(limit)s or less" },
  above: { id: "Enter more than %(limit)s" },
  below: { id: "Enter less than %(limit)s" },
  step: { id: "Enter a multiple of %(limit)s" },
  earliest: { id: "Enter %(limit)s or later" },
  latest: { id: "Enter %(limit)s or earlier" },
  minLength: { id: "Enter at least %(limit)s character", plural: "Enter at least %(limit)s characters" },
  maxLength: { id: "Enter at most %(limit)s character", plural: "Enter at most %(limit)s characters" },
  minItems: { id: "Choose at least %(limit)s" },
  maxItems: { id: "Choose at most %(limit)s" },
  minSize: { id: "Choose a file of at least %(limit)s" },
  maxSize: { id: "Choose a file of at most %(limit)s" },
  tooLarge: { id: "This is too large to send. The limit is %(limit)s" },
} as const satisfies Record<string, Message>;

export type MessageName = keyof typeof FORM_MESSAGES;

/** Model-written, in the order above, with # for the limit. An app's catalogue comes first. */
const TRANSLATIONS: Readonly<Record<string, string>> = {
  de: `Dieses Feld ist erforderlich|Geben Sie einen gültigen Wert ein|Geben Sie eine Zahl ein|Geben Sie eine ganze Zahl ein
Geben Sie eine gültige E-Mail-Adresse ein|Geben Sie eine gültige URL ein|Geben Sie ein gültiges Datum ein
Geben Sie eine gültige Uhrzeit ein|Wählen Sie eine der Optionen|Wählen Sie eine Datei eines anderen Typs
Geben Sie mindestens # ein|Geben Sie höchstens # ein|Geben Sie mehr als # ein|Geben Sie weniger als # ein
Geben Sie ein Vielfaches von # ein|Geben Sie frühestens den # ein|Geben Sie spätestens den # ein
Geben Sie mindestens # Zeichen ein|Geben Sie höchstens # Zeichen ein|Wählen Sie mindestens #|Wählen Sie höchstens #
Wählen Sie eine Datei mit mindestens #|Wählen Sie eine Datei mit höchstens #|Das ist zu groß. Die Grenze liegt bei #`,
  es: `Este campo es obligatorio|Introduzca un valor válido|Introduzca un número|Introduzca un número entero
Introduzca un correo electrónico válido|Introduzca una URL válida|Introduzca una fecha válida
Introduzca una hora válida|Elija una de las opciones|Elija un archivo de otro tipo
Introduzca # o más|Introduzca # o menos|Introduzca más de #|Introduzca menos de #
Introduzca un múltiplo de #|Introduzca el # o una fecha posterior|Introduzca el # o una fecha anterior
La longitud mínima es #|La longitud máxima es #|Elija al menos #|Elija como máximo #
Elija un archivo de al menos #|Elija un archivo de # como máximo|Es demasiado grande. El límite es de #`,
  fr: `Ce champ est obligatoire|Saisissez une valeur valide|Saisissez un nombre|Saisissez un nombre entier
Saisissez une adresse e-mail valide|Saisissez une URL valide|Saisissez une date valide
Saisissez une heure valide|Choisissez une des options|Choisissez un fichier d’un autre type
Saisissez # ou plus|Saisissez # ou moins|Saisissez plus de #|Saisissez moins de #
Saisissez un multiple de #|Saisissez le # au plus tôt|Saisissez le # au plus tard
La longueur minimale est de #|La longueur maximale est de #|Choisissez-en au moins #|Choisissez-en au plus #
Choisissez un fichier d’au moins #|Choisissez un fichier d’au plus #|C’est trop volumineux. La limite est de #`,
};

/** Undefined for a language that only the app's catalogue can supply. */
export function builtInTranslation(name: MessageName, language: string): string | undefined {
  const base = language.toLowerCase().replace(/-.*/, "");
  const texts = Object.hasOwn(TRANSLATIONS, base) ? TRANSLATIONS[base]?.split(/[|\n]/) : undefined;
  return texts?.[Object.keys(FORM_MESSAGES).indexOf(name)]?.replace("#", "%(limit)s");
}
