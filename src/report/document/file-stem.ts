/** A name for a file that TeX can read on any system. */
export const fileStem = (text: string): string =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join("-") ?? "part";
