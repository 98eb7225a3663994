/** @param {number} limit in bytes: a whole number of KiB, MiB or GiB */
export function limitText(limit) {
  const power = Math.min(Math.floor(Math.log2(limit) / 10), 3);
  return `${Math.round(limit / 1024 ** power)} ${["bytes", "KiB", "MiB", "GiB"][power]}`;
}
