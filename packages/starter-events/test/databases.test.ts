import { describeDatabases } from '../../../test/support/databases.js';
import { backlog } from './support/backlog.js';
import { crashes } from './support/crashes.js';
import { delivery } from './support/delivery.js';

describeDatabases((database) => {
  delivery(database);
  if (database.dialect !== 'sqlite') backlog(database);
  crashes(database);
});
