const ID_WORDS = new Set('id uid uuid guid key index idx serial rowid unnamed'.split(' '));
/** These mark an identifier only as a name's last word: `order_no`, but not `number_of_rooms`. */
const ID_ENDINGS = new Set('no nr num number code'.split(' '));
const ENTITY_WORDS = new Set(
  (
    'patient subject participant person user customer client account member employee student ' +
    'household family speaker author player device machine unit sensor station site store shop ' +
    'school hospital company firm session batch entity'
  ).split(' '),
);
const MOMENT_WORDS = new Set('date datetime timestamp epoch'.split(' '));
const PERIOD_WORDS = new Set('time t ts day week month quarter period step year yr'.split(' '));

/** `PassengerId` and `passenger_id` both have "passenger" and "id". */
function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/\P{L}+/u)
    .filter((word) => word !== '');
}

export function soundsLikeId(name: string): boolean {
  const words = wordsOf(name);
  return words.some((word) => ID_WORDS.has(word)) || ID_ENDINGS.has(words.at(-1) ?? '');
}

export function soundsLikeEntity(name: string): boolean {
  const last = wordsOf(name).at(-1) ?? '';
  return ENTITY_WORDS.has(last.replace(/id$/, '')) || /^(uu|gu|u)?id$/.test(last);
}

export function soundsLikeMoment(name: string): boolean {
  return MOMENT_WORDS.has(wordsOf(name).at(-1) ?? '');
}

export function soundsLikeYear(name: string): boolean {
  return wordsOf(name).some((word) => word === 'year' || word === 'yr');
}

/** Such a column may as well be a duration or a time of day. */
export function soundsLikeTime(name: string): boolean {
  return wordsOf(name).some((word) => MOMENT_WORDS.has(word) || PERIOD_WORDS.has(word));
}
