/** As in deno.migrate.json. The slow tests compare them. */
export const VERSION = "1.0.0";
