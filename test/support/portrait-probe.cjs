// Preloaded into an application, built or not. It takes over the run, and prints what the application consists of.
const PATHS = [
  '/v3/api-docs',
  '/swagger-ui/swagger-ui.css',
  '/actuator/beans',
  '/actuator/mappings',
  '/actuator/conditions',
];

globalThis[Symbol.for('vernal.runInterceptor')] = async (application, args) => {
  const { context: checked, report, warnings } = await application.check(args);
  await checked.close();
  const overrides = { 'server.port': -1, 'logging.level.root': 'off' };
  const context = await application.with({ embedded: true, overrides }).run(args);
  const beans = context
    .getBeanDefinitionNames()
    .map((name) => `${name}: ${context.getBeanDefinition(name).type?.name}`);
  const responses = {};
  for (const path of context.containsBean('webServer') ? PATHS : []) {
    const { statusCode, body } = await context.getBean('webServer').inject(path);
    responses[path] = statusCode === 200 ? body : statusCode;
  }
  await context.close();
  process.stdout.write(`\n${JSON.stringify({ beans, conditions: report.toString(), warnings, responses })}`, () =>
    process.exit(),
  );
  return new Promise(() => {});
};
