import type { Class } from '../support/type.js';
import type { ClassDeclaration, FileDeclarations } from './declarations.js';

/** A code file under a scanned folder. */
export interface ClassFile {
  /** Its absolute path. */
  readonly file: string;
  /** From the scanned folder, with `/` and without the extension. */
  readonly path: string;
  readonly declarations: FileDeclarations;
}

/** A file to run, with the classes that are wanted from it although they have no decorator. */
export interface ClassRequest {
  readonly file: ClassFile;
  readonly undecorated: readonly ClassDeclaration[];
}

/** Who is scanning. */
export interface ScanOrigin {
  /** The class that asked for the scan, and its file. */
  readonly scanningClass?: Class | undefined;
  readonly scanningFile: string | undefined;
  /** The file of the first class that the context was given. */
  readonly mainFile: string | undefined;
}

/**
 * Where a scan's classes come from: the files on disk, or an index that a build wrote. Which of them count is decided
 * elsewhere, so both give the same beans.
 */
export abstract class ClassSource {
  /** The code files in an absolute folder and below, in the order of their paths. None of them is run. */
  abstract filesIn(folder: string, origin: ScanOrigin): Promise<readonly ClassFile[]>;

  /** Runs the files. For each it gives the annotated top-level classes, and then the others that were asked for. */
  abstract load(requests: readonly ClassRequest[], origin: ScanOrigin): Promise<Class[][]>;
}
