export function Logo({ size }: { size: number }) {
  // eslint-disable-next-line @next/next/no-img-element -- a small SVG gains nothing from the image optimiser
  return <img src="/icon.svg" alt="" width={size} height={size} className="shrink-0" />;
}
