// The quick tests that mostly use a Node project. A file by itself would spend
// ten seconds on loading the compiler and Effect, which these share.

import "./architecture_spec.ts";
import "./bad_input_spec.ts";
import "./blame_spec.ts";
import "./callers_spec.ts";
import "./check_spec.ts";
import "./data_spec.ts";
import "./engine_spec.ts";
import "./helpers_spec.ts";
import "./ledger_spec.ts";
import "./projects_spec.ts";
import "./proof_spec.ts";
import "./queue_spec.ts";
import "./reach_spec.ts";
import "./settings_spec.ts";
import "./stages_spec.ts";
import "./status_spec.ts";
import "./tokens_spec.ts";
