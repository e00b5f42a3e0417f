// What the plain scripts use of the modules. The build joins those scripts below these lines.
import { editOf, offerTheRest, PAGE, setAside } from "./edits.mjs";
import { showWhatWasFound } from "./found.mjs";
import { Entry, watchEntries } from "./home.mjs";
import { hostLaps, offerHerLaps, offerToReadOn } from "./laps.mjs";
import { LapsCell } from "./laps-cell.mjs";
import * as Settings from "./panel-state.mjs";
import { Progress } from "./progress.mjs";
import { letFingersScroll } from "./sliders.mjs";
import { partSteps, showUndo } from "./undo.mjs";
