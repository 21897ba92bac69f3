import fc from 'fast-check';
import { expect, test } from 'vitest';
import { placeLabels } from './labels';

const FRAME = { width: 400, height: 300, middle: { x: 200, y: 150 } };
const disc = fc.record({
  x: fc.nat(400),
  y: fc.nat(300),
  radius: fc.integer({ min: 3, max: 15 }),
  width: fc.integer({ min: 20, max: 90 }),
});

test('names stay in the frame and off one another', () => {
  fc.assert(
    fc.property(fc.array(disc, { minLength: 20, maxLength: 60 }), (rows) => {
      const discs = rows.map((row, node) => ({ ...row, node }));
      const boxes = [...placeLabels(discs, FRAME)].map(([node, { x, y, anchor }]) => {
        const { width } = discs[node];
        const left = x - { start: 0, middle: width / 2, end: width }[anchor];
        return { left, right: left + width, y };
      });
      expect(boxes.length).toBeGreaterThan(0);
      for (const a of boxes) {
        expect(a.left > -1 && a.right < FRAME.width + 1).toBe(true);
        expect(
          boxes.filter((b) => a.left + 4 < b.right && b.left + 4 < a.right && Math.abs(a.y - b.y) < 9),
        ).toEqual([a]);
      }
    }),
    { seed: 1, numRuns: 50 },
  );
});
