// The quick tests that mostly use a Deno project. They share one compiler, and what it has read.

import "./comments_spec.ts";
import "./differential_spec.ts";
import "./entries_spec.ts";
import "./fixtures_spec.ts";
import "./identity_spec.ts";
import "./lines_spec.ts";
import "./merging_spec.ts";
import "./names_spec.ts";
import "./reasons_spec.ts";
import "./sandbox_spec.ts";
import "./simplifications_spec.ts";
import "./tidy_spec.ts";
