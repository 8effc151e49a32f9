import { Environment, MapPropertySource } from '@vernal/core';
import { expect, it } from 'vitest';
import { explainProperty } from './explain-property.js';

it('masks an ordinary word where placeholders take it, and nowhere else', () => {
  const properties = {
    LOGIN: 'postgres',
    'db.password': '${LOGIN}',
    'db.user': 'postgres',
    line: '${db.user}/${db.password}',
    copy: '${line} ${LOGIN}',
  };
  const environment = new Environment([new MapPropertySource('test', properties)]);
  expect(['LOGIN', 'db.user', 'copy'].map((key) => explainProperty(environment, key)?.value)).toEqual([
    '******',
    'postgres',
    'postgres/****** ******',
  ]);
});
