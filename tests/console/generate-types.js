// Prints the types of the OpenAPI document at a URL. An amount is a Decimal, so that no arithmetic on one compiles.

import openapiTS, { astToString } from "openapi-typescript";
import ts from "typescript";

/** @param {import("openapi-typescript").SchemaObject} schema */
function transform(schema) {
  return [schema.type].flat().includes("number") ? ts.factory.createTypeReferenceNode("Decimal") : undefined;
}

const document = await (await fetch(process.argv[2])).json();
console.log(astToString(await openapiTS(document, { transform, emptyObjectsUnknown: true })));
