const numbers = new Intl.NumberFormat('en-US');

export const formatNumber = (value: number): string => numbers.format(value);

/** "1 person", "1,420 people". */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const withoutFullStop = (title: string): string => title.replace(/(?<!\.)\.$/, '');

const moments = new Intl.DateTimeFormat('en', { dateStyle: 'medium', timeStyle: 'short' });

/** A date and time, in the zone of whoever runs this. */
export const formatMoment = (iso: string): string => moments.format(new Date(iso));
