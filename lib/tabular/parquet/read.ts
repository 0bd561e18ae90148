import { type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors, decompressLz4Raw } from "hyparquet-compressors";
import { z } from "zod";
import { isAppError, messageOf } from "@/lib/errors";
import { type Column, columnSchema, plain, typeName, typeSchema } from "@/lib/plan/types";
import { parseExactly } from "../json/parse";
import { byRow, checkSize, type Sheet, unfit } from "../sheet";
import { fieldOfNode, undecoded } from "./fields";
import { COLUMNS_KEY } from "./write";

/** Another program may have changed the columns and kept the metadata, so these go by name. */
function ourColumns({ key_value_metadata = [] }: FileMetaData): Column[] {
  const text = key_value_metadata.find(({ key }) => key === COLUMNS_KEY)?.value;
  return z.array(columnSchema).safeParse(parseExactly(text ?? "[]")).data ?? [];
}

/** The library fails on an empty page, which a column of nulls has. */
const fromLz4 = (page: Uint8Array, size: number) => (size > 0 ? decompressLz4Raw(page, size) : new Uint8Array());

async function columnsIn(file: ArrayBuffer): Promise<Sheet["columns"]> {
  const metadata = parquetMetadata(file);
  const { children } = parquetSchema(metadata);
  checkSize(children.length, Number(metadata.num_rows));
  let rows: unknown[][] = [];
  await parquetRead({
    file,
    metadata: { ...metadata, schema: metadata.schema.map(undecoded) },
    compressors: { ...compressors, LZ4_RAW: fromLz4 },
    utf8: false,
    parsers: { jsonFromBytes: (bytes?: Uint8Array) => bytes && parseExactly(new TextDecoder().decode(bytes)) },
    onComplete: (all: unknown[][]) => (rows = all),
  });
  const ours = ourColumns(metadata);
  return children.map((node, at) => {
    const { name } = node.element;
    const { type, decode } = fieldOfNode(node);
    // A struct that no type's name can spell could not be read back from the database.
    const own = typeSchema.safeParse(typeName(type)).data ?? plain("json");
    return {
      name,
      type: ours.find((each) => each.name === name)?.type ?? own,
      cells: rows.map((row) => decode(row[at])),
    };
  });
}

export async function readParquet(bytes: Uint8Array): Promise<Sheet> {
  try {
    const columns = await columnsIn(new Uint8Array(bytes).buffer);
    return { format: "parquet", columns, placeOf: byRow, notes: [], favoursPoint: true };
  } catch (error) {
    if (isAppError(error)) throw error;
    throw unfit(`This cannot be read as Parquet (${messageOf(error)}). Check that the file is whole.`, error);
  }
}
