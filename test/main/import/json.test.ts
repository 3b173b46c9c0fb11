import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Harness } from './harness.ts';
import { checkMutations, chunkSizes, doubles, lineEnds, preview, words } from './record-checks.ts';

const harness = new Harness();

const LAYOUTS = {
  'a list of objects': '[{"a":1,"b":"x"},{"b":"y","a":2}]',
  'JSON Lines': '{"a":1,"b":"x"}\r\n\r\n{"a":2,"b":"y"}',
  'concatenated objects': '{\n "a": 1,\n "b": "x"\n}{"a":2,"b":"y"}\n',
  'lists under a header': '[["a","b"],[1,"x"],[2,"y"]]',
  'a list on each line': '["a","b"]\n[1,"x"]\n[2,"y"]\n',
  'JSON in a Markdown fence': '```json\n[{"a":1,"b":"x"},{"a":2,"b":"y"}]\n```\n',
  'JSON below a comment': '// é\r\n{"a":1,"b":"x"}\n{"a":2,"b":"y"}',
  'a wrapping key': '{"n":2,"r":{"hits":[{"a":1,"b":"x"},{"a":2,"b":"y"}],"z":[]},"ok":true}',
  "R's columns": '{"a":[1,2],"b":["x","y"]}',
  "pandas' columns": '{"a":{"0":1,"1":2},"b":{"0":"x","1":"y"}}',
  "pandas' index": '{"0":{"a":1,"b":"x"},"1":{"a":2,"b":"y"}}',
  "pandas' split": '{"columns":["a","b"],"index":[0,1],"data":[[1,"x"],[2,"y"]]}',
  "pandas' table": '{"schema":{"fields":[{"name":"a"}]},"data":[{"a":1,"b":"x"},{"a":2,"b":"y"}]}',
};

describe('layouts', () => {
  it.each(Object.entries(LAYOUTS))('reads %s', async (_, text) => {
    const { names, cells, receipt } = await harness.load(text);
    expect(receipt.files[0].format).toBe('json');
    expect(names).toEqual(['a', 'b']);
    expect(cells).toEqual([
      [1, 'x'],
      [2, 'y'],
    ]);
  });

  it.each([
    '{"a":{"p":1,"q":2},"b":{"q":"y","p":"x"}}',
    '{"p":{"a":1,"b":"x"},"q":{"a":2,"b":"y"}}',
    '{"columns":["a","b"],"index":["p","q"],"data":[[1,"x"],[2,"y"]]}',
  ])('keeps row labels that are more than a count in %s', async (text) => {
    const { names, cells } = await harness.load(text);
    expect(names).toEqual(['index', 'a', 'b']);
    expect(cells).toEqual([
      ['p', 1, 'x'],
      ['q', 2, 'y'],
    ]);
  });

  it('says which key holds the rows, and lets another be chosen', async () => {
    const text = '{"nodes":[{"n":1}],"links":[{"s":1},{"s":2}],"v":1}';
    expect((await harness.load(text)).said).toContain('under "links". Left out: "nodes", "v"');
    expect((await harness.load(text, { sheet: 'nodes' })).names).toEqual(['n']);
  });

  it('reads a lone object as one row', async () => {
    const { names, cells } = await harness.load('{"user":{"id":1},"geo":{"x":2}}');
    expect([names, cells]).toEqual([['user.id', 'geo.x'], [[1, 2]]]);
  });

  it('numbers the columns of lists, and reports short rows', async () => {
    const { names, cells, said } = await harness.load('[1,2]\n[3]\n');
    expect([names, cells]).toEqual([
      ['column1', 'column2'],
      [
        [1, 2],
        [3, null],
      ],
    ]);
    expect(said).toContain('line 2');
  });

  it.each(['[id],[name]\n1,x', '{id},b\n1,x'])('leaves the CSV %j alone', async (text) => {
    expect((await harness.load(text)).cells).toEqual([[1, 'x']]);
  });
});

describe('cells', () => {
  it('flattens objects, and keeps lists as compact text', async () => {
    const { names, cells } = await harness.load(
      '{"a":null,"l":[ 1, {"k": "\\u00e9 \\""} ]}\n{"a":{"b":{"c":true}},"__proto__":{"x":1}}',
    );
    expect(names).toEqual(['l', 'a.b.c', '__proto__.x']);
    expect(cells).toEqual([
      ['[1,{"k":"é \\""}]', null, null],
      [null, true, 1],
    ]);
  });

  it('keeps long whole numbers exact, and reads strings as cells of a CSV', async () => {
    const { types, cells } = await harness.load(
      '{"id":9007199254740993,"d":"31/01/2024","n":"1,5","z":"007","f":NaN}\n' +
        '{"id":5,"d":"01/02/2024","n":1.234,"z":"010","f":-Infinity}',
    );
    expect(types).toEqual(['text', 'date', 'number', 'text', 'number']);
    expect(cells).toEqual([
      ['9007199254740993', '2024-01-31', 1.5, '007', null],
      ['5', '2024-02-01', 1.234, '010', -Infinity],
    ]);
  });

  it('reports repeated keys and colliding names', async () => {
    const { names, cells, said } = await harness.load('[{"a":{"b":1},"a.b":2,\n"c":3,"c":4}]');
    expect([names, cells]).toEqual([['a.b', 'a.b-2', 'c'], [[2, 1, 4]]]);
    expect(said).toMatch(/1 repeat of a key.*"c"; line 2/);
    expect(said).toContain('both give the name "a.b"');
  });

  it('finds a key in the last row of many blocks, and previews a file cut within a row', async () => {
    const row = `{"a":1,"t":"${'x'.repeat(997)}"},\n`;
    const text = `{"data":[${row.repeat(4500)}{"late":2}]}`;
    const { names, rows, cells } = await harness.load(text);
    expect([names, rows, cells.at(-1)]).toEqual([['a', 't', 'late'], 4501, [null, null, 2]]);
    expect((await preview(harness, text)).columns.map(({ name }) => name)).toEqual(['a', 't']);
    await expect(harness.load(text.slice(0, -5))).rejects.toThrow(/line 4501: .*truncated/);
  });

  it('agrees with JSON.parse on a real table', async () => {
    const path = join(import.meta.dirname, '../../../node_modules/vega-datasets/data/cars.json');
    const expected = JSON.parse(readFileSync(path, 'utf8'));
    expect((await harness.loadFiles([path])).cells).toEqual(expected.map(Object.values));
  });
});

describe('bad input', () => {
  const manyKeys = Array.from({ length: 50_001 }, (_, key) => `"k${key}":1`).join();
  it.each([
    ['a missing comma', '{"a":1}\n{"a":1 "b":2}', /line 2: .*a comma or \}/],
    ['a trailing comma', '# a\n\n[{"a":1},\n]', /line 4: nothing follows the comma/],
    ['an open quote', '{"a":1}\n{"a":"x}\n{"a":2}', /line 2: a quote is not closed/],
    ['a truncated line', '{"a":1}\n{"a":12', /line 2: .*truncated/],
    ['an unclosed list', '[{"a":1},\n{"a":2}', /line 2: .*truncated/],
    ['text after the end', '[{"a":1}]\n[{"a":2}] x', /line 2: .*end of the file/],
    ["Python's repr", "{'a': 1}", /line 1: .*json\.dump/],
    ['a bad escape', '{"a":"C:\\dir"}', /line 1: .*backslash/],
    ['a row that is a number', '{"a":1}\n5\n', /line 2: .*a row in \{ \}/],
    ['uneven columns', '{"a":[1,2],\n"b":[1]}', /line 2: "b" has 1 value/],
    ['no rows', '{"data":[]}', /no rows/],
    ['deep nesting', `{"a":1}\n{"a":${'['.repeat(64)}${']'.repeat(64)}}`, /limit of 64 levels/],
    ['too many keys', `[{${manyKeys}}]`, /limit of 50,000 columns/],
  ])('explains %s', async (_, text, message) => {
    await expect(harness.load(text)).rejects.toThrow(message);
  });

  it('gives a result or a clear error for mutated text', () =>
    checkMutations(harness, 'json', Object.values(LAYOUTS)));
});

it('reads a written table back, in any layout and at any chunk boundary', async () => {
  const tables = fc.array(fc.tuple(doubles, words, fc.option(fc.boolean())), {
    minLength: 2,
    maxLength: 8,
  });
  const property = fc.asyncProperty(
    tables,
    fc.nat(3),
    fc.nat(2),
    lineEnds,
    chunkSizes,
    async (rows, layout, indent, lineEnd, size) => {
      const write = (value: unknown) => JSON.stringify(value, null, indent);
      const records = rows.map(([n, t, b]) => ({ n, in: { t }, b }));
      const column = (key: 'n' | 'in' | 'b') => ({ ...records.map((record) => record[key]) });
      const text = [
        write(records),
        records.map(write).join('\n'),
        write({ data: records, total: 1 }),
        write({ n: column('n'), in: column('in'), b: column('b') }),
      ][layout];
      const { names, cells } = await harness.load(text.replaceAll('\n', lineEnd), {}, size);
      expect([names, cells]).toEqual([['n', 'in.t', 'b'], rows]);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 30 });
});
