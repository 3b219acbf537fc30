import type { DataReader } from "hyparquet";
import { readVarInt } from "hyparquet/src/thrift.js";
import { Damage, expectIntact } from "../binary/damage.js";

// The numbers of types in Thrift's compact protocol, in which Parquet keeps its footer and page headers.
const TYPE = {
  stop: 0,
  true: 1,
  false: 2,
  byte: 3,
  i16: 4,
  i32: 5,
  i64: 6,
  double: 7,
  binary: 8,
  list: 9,
  struct: 12,
};
const LONG_LIST = 15;
const BAD_METADATA = "its metadata is not valid";

/** Checks that a whole struct lies at the reader's offset. The library allocates a list before it reads any of it. */
export function checkThrift({ view, offset }: DataReader): void {
  skip({ view, offset }, TYPE.struct);
}

function skip(reader: DataReader, type: number): void {
  const next = (): number => reader.view.getUint8(reader.offset++);
  switch (type) {
    case TYPE.true:
    case TYPE.false:
      return;
    case TYPE.byte:
      return void next();
    case TYPE.i16:
    case TYPE.i32:
    case TYPE.i64:
      return void readVarInt(reader);
    case TYPE.double:
      reader.offset += 8;
      return;
    case TYPE.binary: {
      const length = readLength(reader);
      reader.offset += length;
      return;
    }
    case TYPE.list: {
      const header = next();
      const length = header >> 4 === LONG_LIST ? readLength(reader) : header >> 4;
      // A bool is part of a field's header, but in a list it takes a byte.
      const item = [TYPE.true, TYPE.false].includes(header & 15) ? TYPE.byte : header & 15;
      for (let index = 0; index < length; index++) skip(reader, item);
      return;
    }
    case TYPE.struct:
      for (let header = next(); (header & 15) !== TYPE.stop; header = next()) {
        // A field's number follows its header, unless it is close to the last.
        if (header >> 4 === 0) readVarInt(reader);
        skip(reader, header & 15);
      }
      return;
    default:
      throw new Damage(BAD_METADATA);
  }
}

function readLength(reader: DataReader): number {
  const length = readVarInt(reader);
  expectIntact(length >= 0 && reader.offset + length <= reader.view.byteLength, BAD_METADATA);
  return length;
}
