export { DiscoveryClient, type ServiceInstance } from './api/discovery-client.js';
export { type Registration, type RegistrationStatus, ServiceRegistry } from './api/service-registry.js';
export { DiscoveryClientAutoConfiguration, EnableDiscoveryClient } from './configuration/enable-discovery-client.js';
export { ConsulProperties } from './consul/consul-properties.js';
export { AutoRegistrationProperties } from './registration/registration-properties.js';
export { SimpleDiscoveryClient, SimpleDiscoveryProperties } from './simple/simple-discovery-client.js';
