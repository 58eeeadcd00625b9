// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the samples hold JavaScript
import { deepStrictEqual, strictEqual } from 'node:assert';
import { HtmlReader, stripHtml } from '../../src/formats/html/index.ts';
import { locateKey, parseData } from '../../src/formats/index.ts';
import { parseYaml } from '../../src/formats/yaml.ts';
import { parseSimpleYaml } from '../../src/formats/yaml-simple.ts';
import { compileGoRegExp } from '../../src/go/regexp/index.ts';
import { linearSearcher } from '../../src/go/regexp/linear.lazy.ts';
import { renderOrg } from '../../src/markup/org/org.lazy.ts';
import { parseContent } from '../../src/markup/shortcodes/parse.ts';
import { parseGoMod } from '../../src/modules/go-mod.ts';
import { Addresses } from '../../src/routes/addresses.ts';
import { readRoutes } from '../../src/routes/read.ts';
import { builtFiles } from '../../src/routes/site-files.ts';
import { FrontMatter } from '../../src/sources/front-matter.ts';
import { SlipwayError } from '../../src/system/errors.ts';
import { silentLogger } from '../../src/system/log.ts';
import { functionTable } from '../../src/templates/functions/index.ts';
import { createRunner } from '../../src/templates/runner.ts';

export interface Target {
  readonly samples: readonly string[];
  /** May throw a `SlipwayError`, and nothing else. */
  read(text: string): unknown;
}

const SITELESS = /^(?:and|or|not|len|index|eq|lt|print|printf|html|urlquery|js|dict|slice|add|safeHTML|safeJS|try)$/;
const functions = new Map([...functionTable].filter(([name]) => SITELESS.test(name)));
const DATA = new Map<string, unknown>([
  ['A', 'a"<b>'],
  ['L', [1, 'x', null]],
  ['M', new Map([['k', 2.5]])],
]);

function readData(format: 'toml' | 'yaml', text: string) {
  parseData(format, text, 'file', { log: silentLogger });
  parseData(format, text, 'file', { asTyped: true });
  locateKey(format, text, 'file', ['a', 'b']);
}

function readRouteFile(name: string, text: string) {
  const site = builtFiles(['index.html', 'a/index.html', '404.html'], false, () => undefined);
  const open = (asked: string) => (asked === name ? { file: name, bytes: Buffer.from(text) } : undefined);
  const { router } = readRoutes(site, new Addresses(['https://a.org/docs/']), open);
  for (const path of ['/old', '/blog/2024/a/b', '/b/%2e']) router.answer(path);
}

const TOML = [
  'a = "x\\n\\u00e9" # c\nb = \'y\'\n"c d".e = 0x1F\nf = [1, 2.5e3, true, { g = -inf }]\n',
  '[a.b]\nd = 2024-02-29T10:00:00.5+01:00\nt = 07:32:00\nz = 007\n[[l]]\nm = """\na\\\n "b"""\nn = \'\'\'c\'\'\'\n[[l]]\n',
];
const YAML = [
  'title: A b\ndate: 2024-01-02\nn: 0x1F\ntags: [a, "b c", \'d\']\nlist:\n  - 1.50\n  - yes\n# c\nempty:\n',
  'a: &x\n  b: [\n  1, {c: d}\n  ]\n  q: "it\\\'s\nmore"\n<<: *x\nt: |-\n  text\n? k\n: !!float 1\n---\nz\n',
];
const HAYSTACK = 'aab Abc_1 é日😀\nK k-z.\t[x]';

export const TARGETS: Record<string, Target> = {
  'Go templates': {
    samples: [
      '<p title="{{ .A }}">{{- if and .A (not .M.k) -}} a {{ else if eq 1 2 }}b{{ else }}{{ .L | len }}{{ end }}</p>{{/* c */}}',
      '{{ range $i, $v := .L }}{{ if $i }}{{ break }}{{ end }}{{ $v = printf "%5.2f %q" 1.5e2 \'a\' }}{{ continue }}{{ else }}{{ end }}',
      '{{ define "t" }}<a href="/?q={{ . }}" onclick="f({{ . }})">{{ end }}{{ template "t" .A }}{{ block "b" . }}{{ `r` | html }}{{ end }}',
      '<script>var a = /{{ .A }}/, b = `${ {{ .M }} }`, c = "{{ $.A }}"; // x\n</script><style>a { b: url({{ .A }}) /* c */ }</style><!-- d -->',
      '{{ with $x := (dict "a" (slice 0x1F -1 nil true)).a }}{{ index . 0 }}{{ else with try (add 1 "a") }}{{ .Err }}{{ end }}<img srcset={{ .A }} {{ .A }}=1>',
    ],
    read(text) {
      const runner = createRunner({ sources: [], partial: () => undefined, byPath: () => undefined }, functions);
      const context = { config: { legacy: {}, timeLimits: { layout: 1000 } } };
      runner.renderText({ file: 'file', text, plainText: false }, DATA, context);
    },
  },
  shortcodes: {
    samples: [
      'a {{< box a="b \\" c" d=1.5 e=`f` >}}\n  {{% x 1 true "y" %}} <!--more--> {{< /box >}} {{</* z */>}}',
      '{{< a/b.inline >}}{{ . }}{{< /a/b.inline >}}{{< box />}} [t](u "{{< x \\"q\\" >}}") {{< x a = -1 >}}',
    ],
    read: (text) =>
      parseContent(text, {
        divider: '<!--more-->',
        usesInner: ({ name }) => name === 'box',
        fail(message, offset) {
          strictEqual(offset >= 0 && offset <= text.length, true);
          throw new SlipwayError(message);
        },
      }),
  },
  TOML: { samples: TOML, read: (text) => readData('toml', text) },
  YAML: { samples: YAML, read: (text) => readData('yaml', text) },
  'the YAML fast path': {
    samples: [YAML[0], "a: b c\nb: -1\nc: ~\nd: []\ne:\n- 'x'\n- y:z\nnull: 1e3\n"],
    read(text) {
      const fast = parseSimpleYaml(text, {});
      if (fast === undefined) return;
      let full: unknown;
      try {
        full = parseYaml({ file: 'file', text }, {});
      } catch (error) {
        full = error;
      }
      deepStrictEqual(fast, full);
    },
  },
  'front matter': {
    samples: [
      `---\n${YAML[0]}---\nBody`,
      `\n+++\n${TOML[0]}+++ \nBody`,
      '{\n"title": 1.50, "a": ["}\\"", {}]\n}\nBody',
      '#+title: a\n#+tags[]: b c\n#+date: <2024-01-02 Tue>\nBody',
      '<!-- c -->\n---json\n{}\n---\n',
    ],
    read(text) {
      const front = new FrontMatter(text, 'file', {});
      strictEqual(text.endsWith(front.body), true);
      front.asTyped('title');
      front.locate('title');
    },
  },
  'HTML tokens': {
    samples: [
      '<!DOCTYPE html><?x?><p class="a" b=c d=\'e\' f>a &amp; <b>c</b><br/><!-- d --!></p ><textarea><a></textarea>',
      '<script><!-- <script> </script> --></script><svg><title>a</title><![CDATA[ b ]]><foreignObject><i></foreignObject></svg><math><mi>',
    ],
    read(text) {
      let joined = '';
      for (const reader = new HtmlReader(text); reader.next(); ) {
        if (reader.kind === 'open') reader.attributes();
        joined += reader.text;
      }
      strictEqual(joined, text);
      stripHtml(text);
    },
  },
  'regular expressions': {
    samples: [
      String.raw`(?i)^(?P<n>a+?|b{1,3})[^\d\-x-z][[:alpha:]]*\b$`,
      String.raw`(?ms:\A.\z)|\pL\p{Greek}?\x{e9}\x41\Q[x]\E(?U)(\w+\s*)+\101(?-i:K)[\]\S]`,
      String.raw`(a|ab)(c)?\.|[é-日]{2,}|\B\W`,
    ],
    read(pattern) {
      const [found] = compileGoRegExp(pattern).findAll(HAYSTACK);
      let judge: ReturnType<typeof linearSearcher>;
      try {
        judge = linearSearcher(pattern);
      } catch {
        return;
      }
      const expected = judge(HAYSTACK, 0);
      deepStrictEqual([found?.index, found?.[0]], [expected?.index, expected?.[0]]);
    },
  },
  'go.mod': {
    samples: [
      'module "a.org/b" // c\n\ngo 1.22\ntoolchain go1.22.1\nrequire (\n\ta.org/c v1.2.3 // indirect\n\t`a.org/d/v2` v2.0.0-pre+incompatible\n)\n',
      'replace a.org/c v1.2.3 => ../c\nreplace (\n a.org/d => a.org/e v0.1.0\n)\nexclude a.org/f v1.0.0\nretract [v1.0.0, v1.1.0]\nuse ./x\n',
    ],
    read(text) {
      parseGoMod(text, 'file', 'dependency');
      parseGoMod(text, 'file', 'site');
    },
  },
  _redirects: {
    samples: [
      '# c\n/old /a/ 301!\n/blog/:year/* /a/:year/:splat?x=1#y 302\nhttps://a.org/docs/é https://b.org/%20 308\n',
      '/app/* /index.html 200\n/x id=:id /a/:id\n/a/ /old\n/gone/* /404.html 410\n/fr/* /a/ 302 Language=fr\n/b* //c/../:splat\n',
    ],
    read: (text) => readRouteFile('_redirects', text),
  },
  _headers: {
    samples: [
      '/*\n  X-Frame-Options: DENY\n  Link: </a.css>; rel=preload # c\n/a/:name/*.css\n  ! Link\n  Cache-Control: max-age=60\n',
      'https://a.org/docs/é\n\tContent-Type: text/plain\n  X-A: :splat\n  X-A: b\n',
    ],
    read: (text) => readRouteFile('_headers', text),
  },
  Org: {
    samples: [
      '#+TODO: A | B\n* A [#B] *b* :c:\n:PROPERTIES:\n:CUSTOM_ID: d\n:END:\n#+TOC: headlines 2\n** e\n/f/ =g= a_{b} \\alpha $x$ @@html:<i>@@\\\\\n',
      '- [X] a :: b\n  1. [@2] c\n     #+begin_example\n     ,* d\n     #+end_example\n\n#+CAPTION: e\n#+ATTR_HTML: :class f\n| <r> | 1 |\n|-\n| g |\n',
      '#+LINK: l https://a.org/%s\n[[l:a][b]] [[c.png]] [fn:1] [fn::d [e]] <2024-01-02> [1/2]\n#+begin_quote\n: f\n#+end_quote\n[fn:1] g\n\\begin{a}\n\\end{a}\n',
    ],
    read: (text) => renderOrg(text, { warn() {} }),
  },
};
