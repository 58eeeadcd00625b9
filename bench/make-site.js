// Writes a seeded blog. The Go and Nunjucks layouts give the same pages.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const SYLLABLES = 'ka lo mi ren tu sa vel dor in ap ol ne qui ba zer fo'.split(' ');
const PHOTO = { width: 4000, height: 3000, channels: 3 };

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function writeFile(path, data) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, data);
}

/**
 * `code` is the share of posts with two highlighted blocks. `photos` posts get a 12-megapixel JPEG, which the
 * layouts resize three ways. `layouts` names folders of bench/site; later ones override earlier ones.
 */
export async function makeSite(dir, { pages, photos = 0, code = 0, layouts = ['go'], seed = 1 }) {
  for (const name of ['common', ...layouts]) {
    cpSync(fileURLToPath(new URL(`site/${name}`, import.meta.url)), dir, { recursive: true });
  }
  const author = new Author(seed);
  for (let index = 0; index < pages; index++) {
    const path = join(dir, `content/posts/post-${index}`);
    writeFile(index < photos ? `${path}/index.md` : `${path}.md`, author.post(index, code));
    if (index < photos) writeFile(`${path}/photo.jpg`, await author.photo());
  }
  return dir;
}

class Author {
  constructor(seed) {
    this.state = seed;
    this.vocabulary = times(2000, () => times(1 + Math.floor(this.random() * 3), () => this.pick(SYLLABLES)).join(''));
    this.tags = times(60, (index) => `topic-${index}`);
  }

  random() {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return this.state / 2 ** 32;
  }

  pick(list) {
    return list[Math.floor(this.random() * list.length)];
  }

  words(count) {
    return times(count, () => this.pick(this.vocabulary)).join(' ');
  }

  paragraph() {
    const opening = `${this.words(22)} **${this.words(2)}** ${this.words(14)}`;
    const link = `[${this.words(2)}](https://example.org/${this.words(1)})`;
    return `${opening}, ${link} ${this.words(18)} \`${this.words(1)}\` ${this.words(12)}.`;
  }

  codeBlock() {
    const functions = times(4, (n) => [
      `function ${this.words(1)}${n}(a, b = ${n}) {`,
      `  // ${this.words(5)}`,
      `  return a.map((x) => x + b).join("${this.words(1)}");`,
      '}',
    ]);
    return ['```js', ...functions.flat(), '```'].join('\n');
  }

  post(index, codeShare) {
    const date = new Date(Date.UTC(2015, 0, 1) + index * 1800e3).toISOString().replace('.000', '');
    const tags = [...new Set(times(3, () => this.pick(this.tags)))];
    const hasCode = this.random() < codeShare;
    const code = () => (hasCode ? this.codeBlock() : '');
    const frontMatter = [
      `title: "Post ${index} ${this.words(3)}"`,
      `date: ${date}`,
      `description: "${this.words(14)}"`,
      `tags: [${tags.join(', ')}]`,
    ];
    const blocks = [
      ['---', ...frontMatter, '---'].join('\n'),
      this.paragraph(),
      ...[`## First ${this.words(2)}`, this.paragraph(), this.paragraph(), code()],
      times(4, () => `- ${this.words(7)}`).join('\n'),
      ...[`## Second ${this.words(2)}`, this.paragraph(), `> ${this.words(20)}`, code(), this.paragraph()],
    ];
    return `${blocks.join('\n\n')}\n`;
  }

  /** Coarse colour under fine grain, so that the file is about as hard to decode as a photograph. */
  async photo() {
    const { default: sharp } = await import('sharp');
    const noise = (width, height) => {
      const pixels = Uint8Array.from({ length: width * height * 3 }, () => this.random() * 256);
      return sharp(pixels, { raw: { width, height, channels: 3 } }).resize(PHOTO.width, PHOTO.height);
    };
    const grain = await noise(1000, 750).linear(0.25, 96).raw().toBuffer();
    return noise(24, 18)
      .composite([{ input: grain, raw: PHOTO, blend: 'overlay' }])
      .jpeg({ quality: 88 })
      .toBuffer();
  }
}
