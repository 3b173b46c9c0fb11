import { unwrap } from '../../../src/shared/errors.ts';
import { decode, encode, type Answer } from '../../../src/shared/http-protocol.ts';
import type { RequestInput, RequestName, Responses } from '../../../src/shared/requests.ts';

/** Makes a request as the page would, of the server that printed the address. */
export async function askServer<Name extends RequestName>(
  address: string,
  name: Name,
  input: RequestInput<Name>,
): Promise<Responses[Name]> {
  const response = await fetch(new URL('/api/request', address), {
    method: 'POST',
    headers: { 'x-cairn-token': new URL(address).searchParams.get('token')! },
    body: encode({ name, input }),
  });
  return unwrap((decode(await response.text()) as Answer<Responses[Name]>).outcome);
}
