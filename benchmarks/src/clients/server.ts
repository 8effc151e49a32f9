// The service that every contestant calls. Node's HTTP server is about as slow as a client and would set the pace for all of
// them, so this one only counts the ends of requests, none of which has a body.
import { type AddressInfo, createServer } from 'node:net';

const END = '\r\n\r\n';
const body = JSON.stringify({ id: 'p-1', cents: 1999, currency: 'EUR', tags: ['card', 'web'] });
const answer = `HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: ${body.length}${END}${body}`;

const server = createServer({ noDelay: true }, (socket) => {
  let unfinished = '';
  socket.setEncoding('latin1').on('error', () => socket.destroy());
  socket.on('data', (text: string) => {
    const requests = (unfinished + text).split(END);
    unfinished = requests.pop()!;
    if (requests.length > 0) socket.write(answer.repeat(requests.length));
  });
});
server.listen(0, '127.0.0.1', () => process.send!((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
