import { empty, identifier, integers, join, sql } from '@/lib/db/sql';
import type { Of, Operation } from '@/lib/sparql/algebra';
import { operationsIn, variablesRead } from '@/lib/sparql/scope';
import { conditionOf } from './conditions';
import {
  all,
  any,
  cell,
  either,
  innerJoin,
  leftJoin,
  named,
  opened,
  selectFrom,
  SQL_TYPES,
} from './relation';
import {
  statementOf,
  subquery,
  unify,
  type Column,
  type Columns,
  type Relation,
  type Translation,
} from './relation';
import { isAnchored } from './triples';

export function translateValues({ variables, rows }: Of<'values'>, t: Translation): Relation {
  const alias = t.alias();
  const ids = variables.map((name) =>
    rows.map((row) => row.get(name)).map((term) => (term ? t.idOf(term) : 0)),
  );
  const columns = ids.map((column, at): [string, Column] => {
    const [isOptional, isForeign] = [column.includes(0), column.some((id) => id < 0)];
    const value = isOptional ? sql`nullif(${cell(alias, at)}, 0)` : cell(alias, at);
    return [variables[at] ?? '', { type: 'node', sql: value, isOptional, isForeign }];
  });
  const arrays = (ids.length > 0 ? ids : [rows.map(() => 0)]).map(integers);
  const names = join(arrays.map((_, at) => identifier(`c${at}`)));
  return {
    from: [sql`unnest(${join(arrays)}) ${identifier(alias)} (${names})`],
    where: [],
    columns: new Map(columns),
  };
}

/** The triples and closures in an operation that are slow unless one of their ends is known. */
function needingStart(operation: Operation): Of<'triple' | 'closure'>[] {
  return [...operationsIn(operation)].flatMap((part) =>
    part.type === 'closure' || (part.type === 'triple' && part.predicate.kind === 'variable') ? [part] : [],
  );
}

/** PostgreSQL orders the joins. The order here decides only which values a path can start from. */
export function translateJoin({ inputs }: Of<'join'>, outer: Columns, t: Translation): Relation {
  const waiting = inputs.map((input) => ({ input, parts: needingStart(input) }));
  let joined: Relation = { from: [], where: [], columns: new Map() };
  while (waiting.length > 0) {
    const known = new Map([...outer, ...joined.columns]);
    const canStart = ({ subject, object }: Of<'triple' | 'closure'>) =>
      isAnchored(subject, known) || isAnchored(object, known);
    const plain = waiting.findIndex(({ parts }) => parts.length === 0);
    const next = plain >= 0 ? plain : waiting.findIndex(({ parts }) => parts.some(canStart));
    for (const { input } of waiting.splice(Math.max(0, next), 1))
      joined = innerJoin(joined, opened(t.translate(input, known), t));
  }
  return joined;
}

export function translateUnion({ inputs }: Of<'union'>, known: Columns, t: Translation): Relation {
  const branches = inputs.map((input) => opened(t.translate(input, known), t));
  if (branches.length === 0) return { from: [], where: [sql`false`], columns: new Map() };
  const columns = new Map<string, Column>();
  for (const name of new Set(branches.flatMap((branch) => [...branch.columns.keys()]))) {
    const found = branches.flatMap((branch) => branch.columns.get(name) ?? []);
    const column = either(found);
    columns.set(name, { ...column, isOptional: column.isOptional || found.length < branches.length });
  }
  const selects = branches.map((branch) => {
    const values = [...columns].map(
      ([name, { type }]) => sql`${branch.columns.get(name)?.sql ?? sql`NULL`}::${SQL_TYPES[type]}`,
    );
    return sql`(${selectFrom(branch, named(values))})`;
  });
  return subquery(join(selects, ' UNION ALL '), columns, t);
}

export function translateOptional(operation: Of<'optional'>, known: Columns, t: Translation): Relation {
  const left = opened(t.translate(operation.input, known), t);
  const inner = opened(t.translate(operation.right, left.columns), t);
  const right = subquery(statementOf(inner), inner.columns, t);
  const matched = unify(left.columns, right.columns);
  const tests = operation.conditions.map((test) => conditionOf(test, { t, columns: matched.columns }, true));
  const unmatched = new Map(
    [...right.columns].map(([name, column]) => [name, { ...column, isOptional: true }]),
  );
  const from = leftJoin(left, join(right.from), all([...matched.conditions, ...tests]), t);
  return { from, where: left.where, columns: unify(left.columns, unmatched).columns };
}

export function translateMinus(operation: Of<'minus'>, known: Columns, t: Translation): Relation {
  const left = opened(t.translate(operation.input, known), t);
  const right = opened(t.translate(operation.right, left.columns), t);
  const { conditions } = unify(left.columns, right.columns);
  const shared = [...right.columns].flatMap(([name, b]) => {
    const a = left.columns.get(name);
    return a ? [{ isSure: !a.isOptional && !b.isOptional, test: sql`${a.sql} = ${b.sql}` }] : [];
  });
  const overlap = shared.some(({ isSure }) => isSure) ? [] : [any(shared.map(({ test }) => test))];
  const removing = selectFrom({ ...right, where: [...right.where, ...conditions, ...overlap] }, empty);
  return { ...left, where: [...left.where, sql`NOT EXISTS (${removing})`] };
}

/** A condition on the value of one variable gets a join with `node`, which PostgreSQL can place, hash or memoise. */
export function translateFilter(
  { input, conditions }: Of<'filter'>,
  known: Columns,
  t: Translation,
): Relation {
  const relation = opened(t.translate(input, known), t);
  const [from, where, columns] = [[...relation.from], [...relation.where], new Map(relation.columns)];
  const rows = new Map<Column, string>();
  const rowOf = (column: Column): string | undefined => {
    if (!column.isOptional && !rows.has(column)) {
      const alias = t.alias();
      rows.set(column, alias);
      from.push(sql`node ${identifier(alias)}`);
      where.push(sql`${identifier(alias)}.id = ${column.sql}`);
    }
    return rows.get(column);
  };
  for (const condition of conditions) {
    const [name = '', other] = variablesRead(condition) ?? [];
    where.push(conditionOf(condition, { t, columns, rowOf: name && !other ? rowOf : undefined }, true));
    const column = columns.get(name);
    if (column && condition.kind === 'call' && condition.name === 'bound')
      columns.set(name, { ...column, isOptional: false });
  }
  return { from, where, columns };
}
