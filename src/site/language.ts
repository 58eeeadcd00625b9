import type { LanguageConfig } from '../config/index.ts';
import { collation, type TextOrder } from '../core/compare.ts';
import { defineType, type ObjectType } from '../core/members.ts';
import { loadZone, TimeFormatter, UTC, type Zone } from '../core/time/index.ts';
import { type Params, TemplateObject, type Value } from '../core/values.ts';

export class Language extends TemplateObject {
  readonly lang: string;
  /** A language tag such as `en-US`; the key if none is set. */
  readonly locale: string;
  readonly zone: Zone;
  readonly compareText: TextOrder;
  private formatter: TimeFormatter | undefined;

  constructor(
    readonly config: LanguageConfig,
    readonly params: Params,
    private readonly defaultLang: string,
  ) {
    super();
    this.lang = config.lang;
    this.locale = config.locale || config.lang;
    this.zone = config.timeZone === '' ? UTC : loadZone(config.timeZone);
    this.compareText = collation(config.lang);
  }

  get objectType(): ObjectType {
    return languageType;
  }

  get timeFormatter(): TimeFormatter {
    this.formatter ??= new TimeFormatter(this.locale, this.lang, this.defaultLang);
    return this.formatter;
  }

  override toText(): string {
    return this.lang;
  }

  override toJson(): Value {
    const { label, direction, title, weight } = this.config;
    const fields = {
      Lang: this.lang,
      Label: label,
      Locale: this.locale,
      Direction: direction,
      Title: title,
      Weight: weight,
    };
    return new Map(Object.entries(fields));
  }
}

const languageType = defineType<Language>('*langs.Language', {
  Name: (self) => self.lang,
  Lang: (self) => self.lang,
  String: (self) => self.lang,
  Locale: (self) => self.locale,
  LanguageCode: (self) => self.locale,
  Label: (self) => self.config.label,
  LanguageName: (self) => self.config.label,
  Direction: (self) => self.config.direction,
  LanguageDirection: (self) => self.config.direction,
  Title: (self) => self.config.title,
  Weight: (self) => self.config.weight,
  IsDefault: (self) => self.config.isDefault,
  Disabled: () => false,
  Params: (self) => self.params,
});
