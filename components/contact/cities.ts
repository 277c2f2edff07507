import { Component, ComponentView } from "hono-components";
import { z } from "zod";
import { citiesOf } from "../../app/data/places.ts";

/** The options of the city select. The country select fetches them again when it changes. */
export class Cities extends Component<typeof Cities.Kwargs> {
  static Kwargs = z.object({ country: z.string().default(""), city: z.string().default("") });
  static template =
    `<c-ui.options :choices="cities" :selected="city" :blank="_('None') if cities else _('Choose a country first')" />`;

  getTemplateData() {
    return { city: this.kwargs.city, cities: citiesOf(this.kwargs.country) };
  }

  static View = class extends ComponentView<typeof Cities> {
    get() {
      return this.render({ kwargs: this.query(Cities.Kwargs) });
    }
  };
}
