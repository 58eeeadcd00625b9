import { expect, test } from 'vitest';
import languages from '../../src/markup/highlight/languages.json' with { type: 'json' };
import { buildPages, pageError, renderPage } from '../support/content.ts';

const fence = (info: string, code: string) => `\`\`\`${info}\n${code}\n\`\`\`\n`;
const withClasses = { config: 'markup.highlight.noClasses = false' };

test("code gets Chroma's wrappers, with inline styles by default", async () => {
  expect(await renderPage(fence('js', 'return "a" // b'), { hugoVersion: '0.111.3' })).toBe(
    '<div class="highlight"><pre tabindex="0" style="color:#f8f8f2;background-color:#272822;-moz-tab-size:4;-o-tab-size:4;tab-size:4;">' +
      '<code class="language-js" data-lang="js"><span style="display:flex;"><span><span style="color:#66d9ef">return</span> ' +
      '<span style="color:#e6db74">&#34;a&#34;</span> <span style="color:#75715e">// b</span>\n</span></span></code></pre></div>',
  );
});

test("tokens get Chroma's classes", async () => {
  const { pages } = await buildPages(
    [
      fence('go', 'func f(a int) { return nil }'),
      fence('yaml', 'a: "b"'),
      fence('go-html-template', '<a href="{{ .URL }}">'),
      fence('go-html-template', '<script>{{ .A }}</script>'),
      fence('diff', '-a\n+b'),
    ],
    withClasses,
  );
  const tokens = pages.map((html) =>
    Array.from(html.matchAll(/class="(?!w")(\w+)">([^<]+)</g), ([, name, text]) => `${name}:${text.trim()}`).join(' '),
  );
  expect(tokens).toEqual([
    'kd:func nf:f p:( nx:a kt:int p:) p:{ k:return kc:nil p:}',
    'nt:a p:: s2:&#34;b&#34;',
    'p:&lt; nt:a na:href o:= s:&#34; cp:{{ na:.URL cp:}} s:&#34; p:&gt;',
    'p:&lt; nt:script p:&gt; cp:{{ na:.A cp:}} p:&lt;/ nt:script p:&gt;',
    'gd:-a gi:+b',
  ]);
});

test('line numbers, marked lines, anchors and attributes', async () => {
  const { pages } = await buildPages(
    [
      fence('text {linenos=inline, linenostart=9, hl_lines=[2], anchorlinenos=true, .wide, title="<t>"}', 'a\nb'),
      fence('text {linenos=table hl_lines="1-2"}', 'a\nb\nc'),
      fence('text {noClasses=true style=dracula tabWidth=8}', 'a'),
    ],
    withClasses,
  );
  expect(pages[0]).toContain('<div class="highlight wide" title="&lt;t&gt;"><pre tabindex="0" class="chroma">');
  expect(pages[0]).toContain(
    '<span class="line"><span class="ln" id="hl-0-9"><a class="lnlinks" href="#hl-0-9"> 9</a></span>',
  );
  expect(pages[0]).toContain('<span class="line hl"><span class="ln" id="hl-0-10">');
  expect(pages[1]).toContain(
    '<span class="hl"><span class="lnt">2\n</span></span><span class="lnt">3\n</span></code></pre></td>',
  );
  expect(pages[2]).toContain('style="color:#f8f8f2;background-color:#282a36;-webkit-text-size-adjust:none;"');
});

test('an unknown language is only escaped, unless guessing is on', async () => {
  const body = fence('a"b', "<'>");
  expect(await renderPage(body)).toBe(
    '<pre tabindex="0"><code class="language-a&#34;b" data-lang="a&#34;b">&lt;&#39;&gt;\n</code></pre>',
  );
  expect(await renderPage(body, { config: 'markup.highlight.guessSyntax = true' })).toContain('data-lang="fallback"');
});

test('the highlight function takes options as text or as a map', async () => {
  const layout =
    '{{ highlight "a" "text" "hl_inline=true" }}|{{ highlight "a" "" (dict "type" "sh" "wrapperClass" "w") }}';
  expect(await renderPage('', { layout })).toMatch(
    /^<code class="code-inline language-text">a<\/code>\|<div class="w">.*data-lang="sh"/,
  );
  expect((await pageError('', { layout: '{{ highlight "a" "go" "linenos" }}' })).message).toContain(
    'invalid Highlight option: linenos',
  );
});

test('every grammar keeps the code as it is, whatever was highlighted before it', async () => {
  const code = '<a b="c">{{ d }}</a> // e\n  f(1.5, \'g\') # $h <%= i %>\n<style>j { k: l }</style>';
  const fences = Object.values(languages).map((names) => fence(names.split(' ')[0], code));
  const { pages } = await buildPages([...fences, ...fences], withClasses);
  const escaped = `${code.replace(/[<>"']/g, (char) => ({ '<': '&lt;', '>': '&gt;', '"': '&#34;', "'": '&#39;' })[char])}\n`;
  expect(pages.filter((html) => html.replace(/<[^>]*>/g, '') !== escaped)).toEqual([]);
  expect(pages.slice(0, fences.length)).toEqual(pages.slice(fences.length));
});

test('a style sheet has the colours of a style, or of its counterpart in the other mode', async () => {
  const options =
    '"targetPath" "a.css" "style" "monokai" "mode" "light" "modeSelector" true "highlightStyle" "bg:#abc"';
  const css = await renderPage('', { layout: `{{ (css.ChromaStyles (dict ${options})).Content | safeHTML }}` });
  expect(css).toContain('/* PreWrapper */ .light .chroma { color:#272822;background-color:#fafafa }');
  expect(css).toContain('.light .chroma .hl { background-color:#aabbcc }');
});
