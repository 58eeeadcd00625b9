import { expect, test } from 'vitest';
import { pixelsOf, plain, quarters } from './pictures.ts';
import { evaluate } from './support.ts';

const filtered = (name: string, filters: string) => `(resources.Get "${name}" | images.Filter ${filters}).RelPermalink`;

test('tone filters change a colour as their definitions say', async () => {
  const expected = {
    'Brightness 20': [251, 151, 101, 255],
    'ColorBalance -50 0 100': [100, 100, 100, 255],
    'Colorize 240 100 100': [0, 0, 250, 255],
    'Contrast -100': [128, 128, 128, 255],
    'Contrast 100': [255, 0, 0, 255],
    'Gamma 2': [226, 160, 113, 255],
    Grayscale: [124, 124, 124, 255],
    'Hue 120': [50, 200, 100, 255],
    Invert: [55, 155, 205, 255],
    'Opacity 0.2': [200, 100, 50, 51],
    'Saturation -100': [125, 125, 125, 255],
    'Sepia 100': [165, 147, 114, 255],
    'Sigmoid 0.5 5': [219, 88, 31, 255],
  };
  const { file } = await evaluate(
    Object.fromEntries(Object.keys(expected).map((name) => [name, filtered('a.png', `(images.${name})`)])),
    {
      'assets/a.png': await plain(4, 4, '#c86432').png().toBuffer(),
    },
  );
  for (const [name, color] of Object.entries(expected))
    expect((await pixelsOf(file(name))).at(1, 1), name).toEqual(color);
});

test('filters that draw', async () => {
  const { file } = await evaluate(
    {
      padded: filtered('a.png', '(images.Padding 10 5 "#000")'),
      cropped: filtered('a.png', '(images.Padding 0 -20 -20 0)'),
      overlaid: filtered('a.png', '(images.Overlay ((resources.Get "black.png").Resize "60x20") 20 -10)'),
      masked: filtered('a.png', '(images.Mask (resources.Get "black.png" | images.Filter (images.Padding 0 0 0 100)))'),
      blurred: filtered('a.png', '(images.GaussianBlur 3)'),
      pixelated: filtered('a.png', '(images.Pixelate 40)'),
      sharpened: filtered('grey.png', '(slice (images.Padding 4 "#444") (images.UnsharpMask 1 1 0))'),
      dithered: filtered('grey.png', 'images.Dither'),
      screened: filtered('grey.png', '(images.Dither (dict "method" "ClusteredDot4x4"))'),
      inOrder: filtered(
        'a.png',
        '(images.Process "crop 10x10 TopLeft webp") images.Invert images.Invert (images.Process "resize 20x")',
      ),
    },
    {
      'assets/a.png': await quarters(40, 40).png().toBuffer(),
      'assets/black.png': await plain(100, 50, 'black').png().toBuffer(),
      'assets/grey.png': await plain(20, 20, '#bcbcbc').png().toBuffer(),
    },
  );
  const result = (name: string) => pixelsOf(file(name));
  expect(await result('padded')).toMatchObject({ size: '50x60', corners: 'black black black black' });
  expect(await result('cropped')).toMatchObject({ size: '20x20', corners: 'red red red red' });
  expect((await result('overlaid')).corners).toBe('red black blue yellow');
  expect((await result('masked')).corners).toBe('red clear blue clear');
  expect((await result('blurred')).at(20, 2)[0]).toBeGreaterThan(80);
  expect((await result('pixelated')).at(0, 0)).toEqual([128, 128, 64, 255]);
  expect((await result('sharpened')).at(4, 10)[0]).toBeGreaterThan(0xc8);
  expect(await result('inOrder')).toMatchObject({ size: '20x20', corners: 'red red red red' });
  for (const name of ['dithered', 'screened']) {
    const reds = (await result(name)).data.filter((_, at) => at % 4 === 0);
    expect(new Set(reds)).toEqual(new Set([0, 255]));
    // #bcbcbc is half the light of white.
    expect(reds.filter(Boolean).length / reds.length).toBeCloseTo(0.5, 1);
  }
});

test('text is placed, aligned and wrapped', async () => {
  const text = (words: string, options: string) =>
    filtered('a.png', `(images.Text "${words}" (dict "color" "#f00" "size" 20 ${options}))`);
  const { file } = await evaluate(
    {
      plain: text('<Hi>', ''),
      right: text('<Hi>', '"alignx" "right" "aligny" "bottom" "x" 190 "y" 90'),
      long: text('Wide words wrap when wanted', ''),
    },
    { 'assets/a.png': await plain(200, 100, 'white').png().toBuffer() },
  );
  const inkedQuarters = async (name: string) => {
    const { nameAt } = await pixelsOf(file(name));
    const inked = Array.from({ length: 200 * 100 }, (_, at) => [at % 200, Math.floor(at / 200)]).filter(
      ([x, y]) => nameAt(x, y) === 'red',
    );
    return [...new Set(inked.map(([x, y]) => `${y < 40 ? 'top' : 'bottom'}-${x < 100 ? 'left' : 'right'}`))]
      .sort()
      .join(' ');
  };
  expect(await inkedQuarters('plain')).toBe('top-left');
  expect(await inkedQuarters('right')).toBe('bottom-right');
  expect(await inkedQuarters('long')).toMatch(/^bottom-left .*top-left top-right$/);
});

test('Colors, images.Config and images.QR', async () => {
  const { values, file } = await evaluate(
    {
      colors: 'print (resources.Get "a.png").Colors',
      luminance: '(index (resources.Get "a.png").Colors 1).Luminance',
      config: '(imageConfig "assets/a.png").Height',
      qr: '(images.QR "hi" (dict "scale" 3 "targetDir" "codes")).RelPermalink',
    },
    { 'assets/a.png': await plain(30, 10, 'blue').extend({ top: 30, background: 'white' }).png().toBuffer() },
  );
  expect(values).toMatchObject({
    colors: '[#ffffff #0000ff]',
    luminance: '0.0722',
    config: '40',
    qr: expect.stringMatching(/^\/codes\/qr_\w+\.png$/),
  });
  const code = await pixelsOf(file('qr'));
  expect([code.size, code.nameAt(11, 11), code.nameAt(12, 12), code.nameAt(15, 15)]).toEqual([
    '87x87',
    'white',
    'black',
    'white',
  ]);
});
