import { defineAnnotation } from '../define-annotation.js';

/** Runs after injection and before the bean is used. It may be async. */
export const PostConstruct = defineAnnotation('PostConstruct', { targets: ['method'] });

/** Runs when the context closes, before the beans that this one uses are closed. It may be async. */
export const PreDestroy = defineAnnotation('PreDestroy', { targets: ['method'] });
