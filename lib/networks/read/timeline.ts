import { sql } from '@/lib/db/sql';
import type { SiteReader } from '@/lib/documents/reader';
import { isPublic } from '@/lib/networks/formulas';
import { named, triplesOf, type Named } from './names';

export interface TimelineRow extends Named {
  /** A date for each dated paper, as a year with a fraction, earliest first. */
  years: number[];
  mean: number;
}

const ROWS = 20;

/** A person's heaviest co-authors or concepts, in order of the mean date of the papers behind them. */
export async function readTimeline(
  reader: SiteReader,
  person: number,
  property: 'prns:coAuthorOf' | 'vivo:hasResearchArea',
): Promise<TimelineRow[]> {
  const ends =
    property === 'prns:coAuthorOf'
      ? sql`SELECT DISTINCT person AS object FROM authorship_index link WHERE paper = own.paper AND share > 0 AND ${isPublic('link')}`
      : sql`SELECT unnest(concepts) AS object`;
  const rows = await reader.db.prepared<Omit<TimelineRow, 'mean'>>(sql`
    SELECT ${named(reader, sql`dated.object`)}, years FROM (
      SELECT other.object, json_agg(date_part('year', published) + (date_part('doy', published) - 1) / 366 ORDER BY published) AS years
      FROM (SELECT DISTINCT paper, published FROM authorship_index link
          WHERE person = ${person} AND published IS NOT NULL AND ${isPublic('link')}) own,
        LATERAL (SELECT share, concepts FROM paper_topics WHERE paper = own.paper OFFSET 0) topics, LATERAL (${ends}) other
      WHERE other.object = ANY (ARRAY(SELECT object FROM ${triplesOf(reader, person, property)} ORDER BY sort_order LIMIT ${ROWS}))
      GROUP BY other.object) dated`);
  return rows
    .map((row) => ({ ...row, mean: row.years.reduce((sum, year) => sum + year) / row.years.length }))
    .sort((a, b) => a.mean - b.mean || a.node - b.node);
}
