// The names of the sources that do not come from files. Where Spring Boot has the same source, the name is the same.
export const OVERRIDES = 'overrides';
export const COMMAND_LINE = 'commandLineArgs';
export const APPLICATION_JSON = 'spring.application.json';
export const DEFAULT_PROPERTIES = 'defaultProperties';
