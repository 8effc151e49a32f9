export { CrudRepository, type RepositoryClass, type RepositoryOptions } from './crud-repository.js';
export { EnableRepositories } from './enable-repositories.js';
export { OptimisticLockingFailureError } from './optimistic-locking.js';
export { InvalidPageRequestError, type Page, type Pageable, type Sort } from './paging.js';
