// Plays a list of canvas steps that app/ui/painter.py has written, so that a whole chart crosses
// from Python once, and not at every colour and stroke.
const STEPS = {
  stroke(context, path, colour, opacity, width, dashed) {
    Object.assign(context, { strokeStyle: colour, globalAlpha: opacity, lineWidth: width });
    context.setLineDash(dashed ? [5, 4] : []);
    context.stroke(new Path2D(path));
  },
  fill(context, path, colour, opacity) {
    Object.assign(context, { fillStyle: colour, globalAlpha: opacity });
    context.fill(new Path2D(path));
  },
  text(context, words, colour, align, x, y) {
    Object.assign(context, { fillStyle: colour, globalAlpha: 1, textAlign: align });
    context.fillText(words, x, y);
  },
  clip(context, ...box) {
    context.save();
    context.beginPath();
    context.rect(...box);
    context.clip();
  },
  unclip: (context) => context.restore(),
};

export function paint(context, steps, backdrop) {
  if (backdrop) {
    context.save();
    context.resetTransform();
    context.drawImage(backdrop, 0, 0);
    context.restore();
  }
  for (const [name, ...values] of JSON.parse(steps)) STEPS[name](context, ...values);
  context.globalAlpha = 1;
}
