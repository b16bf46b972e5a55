// The existing fp-ts code: a port and a caller. Neither knows about the limits.

import * as RTE from "fp-ts/lib/ReaderTaskEither.js";

export interface Geocoder {
  locate(address: string): RTE.ReaderTaskEither<unknown, Error, string>;
}

export interface GeocoderAccess {
  geocoder: Geocoder;
}

/** `traverseArray` starts every call at once. */
export function locateAll(
  addresses: readonly string[],
): RTE.ReaderTaskEither<GeocoderAccess, Error, readonly string[]> {
  return RTE.asksReaderTaskEither(({ geocoder }) =>
    RTE.traverseArray((address: string) => geocoder.locate(address))(addresses)
  );
}
