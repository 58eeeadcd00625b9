import { unwrapped } from '../core/compare.ts';
import { SlipwayError } from '../core/errors.ts';
import type { ObjectType } from '../core/members.ts';
import { describe } from '../core/printf/index.ts';
import { isList, isNil, TemplateObject, type Value } from '../core/values.ts';
import type { Page } from './page.ts';
import type { Project } from './project.ts';

/** A page as one list shows it, with a member or two of that list's own. */
export abstract class PageView extends TemplateObject {
  constructor(readonly page: Page) {
    super();
  }

  override unwrap(): Page {
    return this.page;
  }

  override toText(): string {
    return this.page.toText();
  }

  override toJson(): Value {
    return this.page.toJson();
  }
}

/** What a search for a page gives when there is none: false in conditions, and empty in every member. */
class MissingPage extends TemplateObject {
  constructor(private readonly type: ObjectType) {
    super();
  }

  get objectType(): ObjectType {
    return this.type;
  }

  override isZero(): boolean {
    return true;
  }

  override equals(other: Value): boolean {
    return isNil(other) || other === this;
  }

  override toText(): string {
    return 'nopPage';
  }

  override toJson(): Value {
    return null;
  }
}

export function missingPage(project: Project): TemplateObject {
  return new MissingPage(project.types.missingPage);
}

/** The page that a value is or stands for. */
export function toPage(value: Value): Page | undefined {
  const object = unwrapped(value);
  return object instanceof TemplateObject && 'place' in object && 'meta' in object ? (object as Page) : undefined;
}

/** The pages of a list, a term's weighted pages or a group. */
export function toPages(value: Value): readonly Page[] {
  if (isNil(value)) return [];
  if (value instanceof TemplateObject && 'groupedPages' in value) return value.groupedPages as readonly Page[];
  if (!isList(value)) throw notPages(value);
  if (value.every((item) => toPage(item) === item && item !== undefined)) return value as readonly Page[];
  return value.map((item) => {
    const page = toPage(item);
    if (page === undefined) throw notPages(item);
    return page;
  });
}

function notPages(value: Value): SlipwayError {
  return new SlipwayError(`cannot convert ${describe(value)} to pages`);
}
