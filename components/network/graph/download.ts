const STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-linejoin',
  'stroke-dasharray',
  'opacity',
  'paint-order',
  'font-family',
  'font-size',
  'font-weight',
];

/** Drawing programs read sRGB only, and the page's colours are mixed in other spaces. */
function plainColour(colour: string, pixel: CanvasRenderingContext2D | null): string {
  if (!pixel || !colour.includes('(')) return colour;
  pixel.fillStyle = colour;
  pixel.fillRect(0, 0, 1, 1);
  return `rgb(${pixel.getImageData(0, 0, 1, 1).data.slice(0, 3).join()})`;
}

/** Saves the drawing as it now looks, in a file that needs no style sheet. */
export function downloadSvg(svg: SVGSVGElement, fileName: string): void {
  const pixel = document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  svg.querySelectorAll('*').forEach((original, index) => {
    const style = getComputedStyle(original);
    for (const name of STYLES) {
      const value = style.getPropertyValue(name);
      copies[index]?.setAttribute(
        name,
        ['fill', 'stroke'].includes(name) ? plainColour(value, pixel) : value,
      );
    }
  });
  const url = URL.createObjectURL(
    new Blob([new XMLSerializer().serializeToString(copy)], { type: 'image/svg+xml' }),
  );
  Object.assign(document.createElement('a'), { href: url, download: `${fileName}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
