import { defineAnnotation } from '@vernal/core';

/** Marks a class whose mapped methods send requests, so that no server takes it for a controller. `@FeignClient` has it. */
export const HttpExchange = defineAnnotation('HttpExchange', { targets: ['class'] });
