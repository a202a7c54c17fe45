import { markOverdue } from "./overdue.ts";
import { enableSearch } from "./search.ts";

markOverdue();
enableSearch();
