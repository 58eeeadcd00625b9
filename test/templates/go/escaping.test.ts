// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the templates under test hold JavaScript
import { describe, it } from 'vitest';
import { expectOutputs } from './cases.ts';

const RISKY = '{{ `<a b="c">\'+&/` }}';

describe('contextual escaping', () => {
  it('covers text, titles and attributes', () =>
    expectOutputs('html', [
      [RISKY, '&lt;a b=&#34;c&#34;&gt;&#39;&#43;&amp;/'],
      [
        '<!doctype html><?x 1 < 2<!-- {{ 1 }} -->{{ safeHTML "<b>" }}{{ safeJS "<" }}',
        '<!doctype html>&lt;?x 1 &lt; 2<b>&lt;',
      ],
      ['<title><b>{{ safeHTML "<i>&amp;" }}</title>', '<title>&lt;b>&lt;i&gt;&amp;</title>'],
      ['<p title="{{ safeHTML `<i a=">" style="b" onclick="c">x</i>&amp;<style>y</style>` }}">', '<p title="x&amp;">'],
      ['<p id={{ "a b=" }} class={{ "" }}>', '<p id=a&#32;b&#61; class=ZgotmplZ>'],
      ['<p {{ "ID" }}="1" {{ "onclick" }}="2" {{ safeHTMLAttr `a="b"` }}>', '<p id="1" ZgotmplZ="2" a="b">'],
      ['<h{{ 2 }}{{ if 1 }} hidden{{ end }}></h{{ 2 }}>', '<h2 hidden></h2>'],
      ['{{ "<+" | html }}<a href="?q={{ "a b" | urlquery }}">', '&lt;+<a href="?q=a&#43;b">'],
    ]));

  it('covers each part of a URL', () =>
    expectOutputs('html', [
      ['<a href="{{ "javascript:x" }}" data-src="{{ safeURL "tel:1" }}">', '<a href="#ZgotmplZ" data-src="tel:1">'],
      ['<a href="{{ "/é (a)?b=%20&%" }}">', '<a href="/%c3%a9%20%28a%29?b=%20&amp;%25">'],
      ['<a href="/{{ "x:y" }}?q={{ "a&b/c" }}#{{ safeURL "a/b" }}">', '<a href="/x:y?q=a%26b%2fc#a/b">'],
      ['<img srcset="{{ "a.png 1x, javascript:x 2x" }}">', '<img srcset="a.png 1x,#ZgotmplZ">'],
      ['<meta content="0; url={{ "javascript:x" }}">', '<meta content="0; url=#ZgotmplZ">'],
    ]));

  it('covers scripts', () =>
    expectOutputs('html', [
      [
        '<script>f({{ "</" }},{{ 1 }},{{ .Params.none }},{{ dict "a" (slice 1) }},{{ safeJS "g" }})</script>',
        '<script>f("\\u003c/", 1 , null ,{"a":[1]},g)</script>',
      ],
      [`<script>'${RISKY}'</script>`, "<script>'\\u003ca b=\\u0022c\\u0022\\u003e\\u0027\\u002b\\u0026\\/'</script>"],
      ['<script>`{{ "$`" }}${ {{ "a" }} }//`</script>', '<script>`\\u0024\\u0060${ "a" }//`</script>'],
      [
        '<script>x = /{{ "a.b" }}/; a / {{ "b" }}; y = /{{ "" }}/</script>',
        '<script>x = /a\\.b/; a / "b"; y = /(?:)/</script>',
      ],
      ['<script>a// b\nc/* d */e/*\n*/"</script>"</script>', '<script>a\nc e\n"\\x3C/script>"</script>'],
      ['<script type="application/ld+json">{{ "a" }}</script>', '<script type="application/ld+json">"a"</script>'],
      ['<script type="text/template">//{{ "<" }}</script>', '<script type="text/template">//&lt;</script>'],
      ['<a onclick="f({{ "a" }}, &quot;{{ "/" }}&quot;)">', '<a onclick="f(&#34;a&#34;, &quot;\\/&quot;)">'],
    ]));

  it('covers styles', () =>
    expectOutputs('html', [
      ['<p style="a:{{ "#fff" }};b:{{ "url(x)" }};{{ safeCSS "c:d()" }}">', '<p style="a:#fff;b:ZgotmplZ;c:d()">'],
      ['<style>/* x */a{b:url({{ "a b" }});c:"{{ "(a" }}"}</style>', '<style> a{b:url(a%20b);c:"\\28 a"}</style>'],
    ]));

  it('follows template calls into any context', () =>
    expectOutputs(
      'html',
      [
        [
          '{{ template "v" "<" }}<a href="{{ template "v" "<" }}"><script>{{ template "v" "<" }}</script>',
          '&lt;<a href="%3c"><script>"\\u003c"</script>',
        ],
        ['{{ template "open" }}{{ "a b" }}">', '<a href="a%20b">'],
        ['<script>{{ template "sum" 2 }}</script>', '<script> 2 + 1 +0</script>'],
      ],
      {
        'layouts/_partials/defines.html': `{{ define "v" }}{{ . }}{{ end }}{{ define "open" }}<a href="{{ end }}
          {{ define "sum" }}{{ if . }}{{ . }}+{{ template "sum" (sub . 1) }}{{ else }}0{{ end }}{{ end }}`,
      },
    ));

  it('follows the looser rules of an older Hugo', () =>
    expectOutputs(
      'html',
      [
        ['<script>`{{ "a" }}`</script>', '<script>`"a"`</script>'],
        ['<a href={{ "" }}>', '<a href=>'],
      ],
      {},
      { hugoVersion: '0.111.3' },
    ));
});
