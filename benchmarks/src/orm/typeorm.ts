import { createTypeOrmDataSource } from '@vernal/starter-typeorm';
import { Column, DataSource, Entity, PrimaryGeneratedColumn } from 'typeorm';
import { CREATE_TABLE, isAlone, measure, note, startVernal } from './workload.js';

@Entity('notes')
class Note {
  @PrimaryGeneratedColumn() id!: number;
  @Column() title!: string;
  @Column() stars!: number;
}

const vernal = isAlone ? undefined : await startVernal();
const { manager } = await (vernal
  ? createTypeOrmDataSource(vernal.db)
  : new DataSource({ type: 'better-sqlite3', database: ':memory:', entities: [Note] }).initialize());
await manager.query(CREATE_TABLE);
await measure(
  vernal
    ? () => vernal.notes.add(() => manager.insert(Note, note()))
    : () => manager.transaction((tx) => tx.insert(Note, note())),
  (id) => manager.findOneBy(Note, { id }),
);
