// Takes projects through build, scan, fix, build and scan: npm run bench:fix -- [FOLDER…] [flags of scan]
// Without a folder, it takes our own three, in which defects are planted.
import { measurePlanted } from "./fix/planted-loop.ts";
import { measureProjects } from "./fix/project-loop.ts";

const args = process.argv.slice(2);
const firstFlag = args.findIndex((each) => each.startsWith("--"));
const [folders, scanFlags] =
  firstFlag < 0 ? [args, []] : [args.slice(0, firstFlag), args.slice(firstFlag)];

const isMet =
  folders.length > 0 ? measureProjects(folders, scanFlags) : await measurePlanted(scanFlags);
console.log(isMet ? "Every target is met." : "A target is missed.");
process.exitCode = isMet ? 0 : 1;
