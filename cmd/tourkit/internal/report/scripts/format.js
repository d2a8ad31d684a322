const twoDigits = (n) => String(Math.floor(n)).padStart(2, "0");
const clock = (seconds) => `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}`;
const plural = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const decimal = (value, digits) => value.toLocaleString("en", { maximumFractionDigits: digits });

function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 60) return `${seconds}\u00a0s`;
  if (minutes < 60) return `${minutes}\u00a0min`;
  const hours = `${Math.floor(minutes / 60)}\u00a0h`;
  return minutes % 60 ? `${hours}\u00a0${twoDigits(minutes % 60)}\u00a0min` : hours;
}
