import { SpringApplication, SpringBootApplication } from '@vernal/boot';

@SpringBootApplication()
export class Conduit {}

await SpringApplication.run(Conduit);
