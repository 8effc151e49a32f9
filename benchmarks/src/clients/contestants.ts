import { AnnotationConfigApplicationContext } from '@vernal/core';
import { EnableFeignClients, FeignClient, GetMapping, PathVariable, remote } from '@vernal/starter-openfeign';
import { z } from 'zod';

const Payment = z.object({ id: z.string(), cents: z.int(), currency: z.string(), tags: z.array(z.string()) });
type Payment = z.infer<typeof Payment>;
type GetPayment = (id: string) => Promise<Payment>;

/** Each keeps its connections open, refuses a bad status, and checks the answer with the same schema. */
export const CONTESTANTS = {
  async 'undici by hand'(url: string): Promise<GetPayment> {
    const pool = new (await import('undici')).Pool(url);
    return async (id) => {
      const { statusCode, body } = await pool.request({ method: 'GET', path: `/payments/${encodeURIComponent(id)}` });
      if (statusCode !== 200) throw new Error(`The status is ${statusCode}`);
      return Payment.parse(await body.json());
    };
  },

  async '@nestjs/axios'(url: string): Promise<GetPayment> {
    const { HttpService } = await import('@nestjs/axios');
    const { default: axios } = await import('axios');
    const { firstValueFrom } = await import('rxjs');
    const http = new HttpService(axios.create({ baseURL: url, proxy: false }));
    return async (id) => Payment.parse((await firstValueFrom(http.get(`/payments/${encodeURIComponent(id)}`))).data);
  },

  async Vernal(url: string): Promise<GetPayment> {
    @FeignClient({ name: 'payments', url })
    class PaymentClient {
      @GetMapping('/payments/{id}', { response: Payment })
      get(@PathVariable('id') id: string): Promise<Payment> {
        return remote(id);
      }
    }

    @EnableFeignClients({ clients: [PaymentClient] })
    class App {}

    const context = new AnnotationConfigApplicationContext();
    context.register(App);
    await context.refresh();
    const client = context.getBean(PaymentClient);
    return (id) => client.get(id);
  },
};
