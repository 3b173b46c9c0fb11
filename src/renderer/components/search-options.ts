export interface SearchOption {
  value: string;
  label: string;
  help?: string;
  /** A word or two beside the label. */
  tag?: string;
  group?: string;
}

/** The options that hold every word typed, with the labels that fit best first. */
export function searchOptions(options: readonly SearchOption[], search: string): SearchOption[] {
  const phrase = search.trim().toLowerCase();
  const words = phrase.split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
  const rankOf = ({ value, label, help = '', group = '' }: SearchOption): number => {
    const name = label.toLowerCase();
    const all = `${label} ${value} ${help} ${group}`.toLowerCase();
    return [name === phrase, name.startsWith(phrase), holdsAll(name), holdsAll(all)].indexOf(true);
  };
  return options
    .map((option) => ({ option, rank: rankOf(option) }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank)
    .map(({ option }) => option);
}
