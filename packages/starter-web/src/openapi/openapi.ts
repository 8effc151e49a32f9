import { type Awaitable, declareExtensionPoint } from '@vernal/core';

type JsonObject = Record<string, unknown>;

/** An OpenAPI 3.1 document. */
export interface OpenApi extends JsonObject {
  openapi: string;
  info: JsonObject & { title: string; version: string };
  servers: (JsonObject & { url: string })[];
  tags: (JsonObject & { name: string })[];
  /** Operations by path, and then by verb in lower case. */
  paths: Record<string, Record<string, JsonObject>>;
  components: JsonObject & { schemas: Record<string, JsonObject>; securitySchemes: Record<string, JsonObject> };
}

/** A bean that changes the OpenAPI document before it is first served, in its `@Order`. */
export abstract class OpenApiCustomizer {
  abstract customize(document: OpenApi): Awaitable<void>;
}

declareExtensionPoint(OpenApiCustomizer, { methods: ['customize'], ambiguous: true });
