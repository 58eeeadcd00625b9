import { memoized } from '../system/memo.ts';
import type { TextOrder } from './compare.ts';
import { supportedLocale } from './locale.ts';
import { removeAccents } from './strings/paths.ts';

const BEYOND_LATIN = /[\u0370-\u1dff\u2c00-\uffff]/;
const ALPHABETS = [/\p{sc=Greek}/u, /\p{sc=Cyrillic}/u, /\p{sc=Arabic}/u];
const SCRIPTS = [...ALPHABETS, /\p{sc=Hangul}/u, /[ぁ-ヿ]/, /\p{sc=Han}/u];
/** Korean files Han characters under their readings, and so before kana. */
const SCRIPTS_IN_KOREAN = [...ALPHABETS, /[\p{sc=Hangul}ぁ-ヿ\p{sc=Han}]/u];

/** Symbols from Unicode 7 on, such as 🧠. Go's tables lack them, so they follow every letter. */
const NEWER_EMOJI =
  /[\u{1f321}-\u{1f32f}\u{1f336}\u{1f37d}-\u{1f37f}\u{1f394}-\u{1f39f}\u{1f3c5}\u{1f3cb}-\u{1f3df}\u{1f3f1}-\u{1f3ff}\u{1f43f}\u{1f441}\u{1f4f8}\u{1f4fd}-\u{1f4ff}\u{1f53e}\u{1f53f}\u{1f544}-\u{1f54f}\u{1f568}-\u{1f5fa}\u{1f641}-\u{1f644}\u{1f650}-\u{1f67f}\u{1f6c6}-\u{1f6ff}\u{1f774}-\u{1faff}]/gu;

/** The kana that end in each vowel. */
const KANA_BY_VOWEL = {
  ァ: 'ぁあかさたなはまゃやらゎわ',
  ィ: 'ぃいきしちにひみりゐ',
  ゥ: 'ぅうくすっつぬふむゅゆる',
  ェ: 'ぇえけせてねへめれゑ',
  ォ: 'ぉおこそとのほもょよろを',
};

const PRINTABLE_ASCII = /^[ -~]*$/;
const ASCII_IN_ORDER = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';
const ASCII_RANKS = Uint8Array.from({ length: 128 }, (_, code) =>
  ASCII_IN_ORDER.indexOf(String.fromCharCode(code).toLowerCase()),
);

interface SortKey {
  readonly text: string;
  readonly letters: string;
}

/**
 * A language's alphabetical order as Go has it, which differs from ICU's in three ways: the language's own script does
 * not move to the front, small letters always come first, and some CJK characters and emoji are respelled as below.
 * The collators are made on first use; keep the result.
 */
export function collation(language: string): TextOrder {
  let own: Intl.Collator | undefined;
  let neutral: Intl.Collator | undefined;
  const scripts = /^ko\b/i.test(language) ? SCRIPTS_IN_KOREAN : SCRIPTS;
  const respell = respellingFor(language);
  const keys = new Map<string, SortKey>();
  const keyOf = (text: string): SortKey =>
    memoized(keys, text, () => {
      const respelled = respell(text.replace(NEWER_EMOJI, byCodePoint));
      return { text: respelled, letters: folded(respelled) };
    });
  const isEnglish = /^en(?:-[a-z]{2})?$/i.test(language);
  return (a, b) => {
    // Making the first collator takes a twentieth of a small build.
    if (isEnglish && PRINTABLE_ASCII.test(a) && PRINTABLE_ASCII.test(b)) return compareAscii(a, b);
    own ??= new Intl.Collator(supportedLocale(language), { caseFirst: 'false' });
    if (!BEYOND_LATIN.test(a) && !BEYOND_LATIN.test(b)) return own.compare(a, b);
    const [left, right] = [keyOf(a), keyOf(b)];
    if (!differInScript(left.letters, right.letters, scripts)) return own.compare(left.text, right.text);
    neutral ??= new Intl.Collator('en');
    return neutral.compare(left.text, right.text);
  };
}

/** As ICU has it: by letters, and in a tie by the first difference in case. */
function compareAscii(a: string, b: string): number {
  let byCase = 0;
  for (let at = 0; at < a.length && at < b.length; at++) {
    const left = a.charCodeAt(at);
    const right = b.charCodeAt(at);
    const byLetter = (ASCII_RANKS[left] ?? 0) - (ASCII_RANKS[right] ?? 0);
    if (byLetter !== 0) return byLetter;
    byCase ||= right - left;
  }
  return a.length - b.length || byCase;
}

function respellingFor(language: string): (text: string) => string {
  if (/^ja\b/i.test(language)) return (text) => text.replace(/[ぁ-ゔァ-ヴ]ー/g, asItsVowel);
  // Chinese and Korean have orders of their own for Han characters.
  if (/^(zh|ko)\b/i.test(language)) return (text) => text;
  return (text) => text.replace(/\p{Unified_Ideograph}/gu, byCodePoint);
}

/** A kana with the mark for a long vowel is filed with that vowel first: ケーキ as エケキ, before カメラ. */
function asItsVowel(syllable: string): string {
  const hiragana = folded(syllable).charAt(0);
  const vowel = Object.entries(KANA_BY_VOWEL).find(([, kana]) => kana.includes(hiragana))?.[0];
  return vowel === undefined ? syllable : vowel + syllable.charAt(0);
}

/** ICU orders Han characters by their strokes, but private ones by number. The main block comes first. */
function byCodePoint(ideograph: string): string {
  const code = ideograph.codePointAt(0) ?? 0;
  if (code > 0xffff) return code < 0x2fffe ? String.fromCodePoint(code + 0xe0000) : ideograph;
  return String.fromCodePoint(0xf0000 + (code >= 0x4e00 ? code - 0x4e00 : code + 0x8000));
}

/** Without what only breaks a tie: letter case, accents, and the difference between the two sets of kana. */
function folded(text: string): string {
  const bare = removeAccents(text.toLowerCase());
  return bare.replace(/[ァ-ヶ]/g, (katakana) => String.fromCharCode(katakana.charCodeAt(0) - 0x60));
}

/** Whether the first difference between two texts is one of script. */
function differInScript(left: string, right: string, scripts: readonly RegExp[]): boolean {
  let at = 0;
  while (at < left.length && left[at] === right[at]) at++;
  const scriptAt = (text: string): number | undefined =>
    BEYOND_LATIN.test(text.charAt(at)) ? scripts.findIndex((script) => script.test(text.charAt(at))) : undefined;
  return scriptAt(left) !== scriptAt(right);
}
