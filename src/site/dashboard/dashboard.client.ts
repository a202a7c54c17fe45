import { dropIdleTabStops } from "../../report/html/client/tables.ts";
import { markOverdue } from "./overdue.ts";
import { enableSearch } from "./search.ts";

markOverdue();
enableSearch();
dropIdleTabStops();
