import { isBetterUnchanged } from "../../engine/jobs/worthwhile.js";
import { isInput } from "../../engine/session.js";
import { VirtualList } from "../common/VirtualList.jsx";
import { counted, itemName, outcome, roughSize, visible } from "../common/wording.js";
import { selectionOf } from "../presets/goals.js";
import { Download } from "../result/Download.jsx";
import { LazyDownload } from "../result/LazyDownload.jsx";
import { Working } from "../result/Working.jsx";
import { totalOf } from "./total.js";

/** @typedef {import("../../types/session.js").Item} Item */

const MOST_TROUBLES = 3;
const STATUS_NAMES = {
  waiting: "waiting",
  working: "working",
  cancelled: "stopped",
  failed: "failed",
  incomplete: "needs its other half",
  done: "",
};

/**
 * The list of files, with its total and what can be done with all of them.
 * @param {object} props
 * @param {Item[]} props.files
 * @param {Item} props.picked
 * @param {Item} [props.active]
 * @param {string} props.goal that was picked for them all, or ""
 * @param {import("../../types/session.js").RuntimeState} props.runtime
 * @param {import("../actions.js").Actions} props.actions
 */
export function FileList({ files, picked, active, goal, runtime, actions }) {
  const { batch } = files[files.length - 1];
  const troubled = files.filter((item) => item.message && item.batch === batch && item !== picked);
  const inputs = files.filter(isInput);
  const stopped = files.filter(({ status }) => status === "cancelled").length;
  return (
    <section class="card file-list" aria-label="Files">
      <div class="card-head">
        <h2>{counted(inputs.length, "file")}</h2>
        <button type="button" onClick={() => actions.dismiss()}>
          Clear all
        </button>
      </div>
      <GoalPicker files={inputs} picked={goal} onPick={actions.chooseGoal} />
      <div class="row all">
        <LazyDownload make={actions.bundle} onProblem={actions.showError}>
          Download all
        </LazyDownload>
      </div>
      <p class="quiet hint">One zip of the results, as listed below.</p>
      <p class="quiet figures total">{totalOf(inputs)}</p>
      <VirtualList
        label="Files"
        items={files}
        keyOf={({ id }) => id}
        current={files.indexOf(picked)}
      >
        {(item) => <FileRow item={item} picked={item === picked} onPick={actions.pick} />}
      </VirtualList>
      {troubled.slice(0, MOST_TROUBLES).map((item) => (
        <p key={item.id} class="row-problem" role="alert">
          <bdi>{itemName(item)}</bdi>: {visible(item.message)}
        </p>
      ))}
      <div class="row">
        <button type="button" onClick={actions.packTogether}>
          Pack into one archive
        </button>
        {stopped > 1 && (
          <button
            type="button"
            onClick={() => actions.redo(({ status }) => status === "cancelled")}
          >
            Resume {counted(stopped, "file")}
          </button>
        )}
      </div>
      <p class="quiet hint">One ordinary zip of the originals.</p>
      {active && <Working item={active} runtime={runtime} onCancel={actions.cancel} />}
    </section>
  );
}

/**
 * The goal of all the files at once. Photos have goals of their own only if there is nothing else.
 * @param {{ files: Item[], picked: string, onPick: (goal: string) => void }} props
 */
function GoalPicker({ files, picked, onPick }) {
  const model = ["compress", "inspect", "shrink"]
    .map((action) => files.find(({ result }) => result?.action === action))
    .find(Boolean);
  const offer = model?.result?.offer;
  if (!model || !offer) return null;
  const checked = offer.goals.some(({ id }) => id === picked)
    ? picked
    : selectionOf(model, offer).goal;
  return (
    <>
      <fieldset class="segments goals" aria-label="For all files">
        {offer.goals.map(({ id, title }) => (
          <label key={id}>
            <input type="radio" name="all" checked={id === checked} onChange={() => onPick(id)} />
            {title}
          </label>
        ))}
      </fieldset>
      {model.result?.action !== "shrink" && (
        <p class="quiet hint">Classic Huffman opens only in Huffleaf.</p>
      )}
    </>
  );
}

/**
 * How an item without a result stands. Several may be at work, so each tells how far it is.
 * @param {Item} item
 */
function statusText({ status, progress }) {
  if (status !== "working" || !progress?.done || !progress.total) return STATUS_NAMES[status];
  return `working, ${Math.floor((100 * progress.done) / progress.total)}% done`;
}

/** @param {{ item: Item, picked: boolean, onPick: (id: number) => void }} props */
function FileRow({ item, picked, onPick }) {
  const result = item.status === "done" ? item.result : null;
  const unchanged = isBetterUnchanged(item);
  const output = unchanged ? null : result?.output;
  const size = output ? `${roughSize(output.content.size, 1000)}, ` : "";
  const done = unchanged ? "unchanged: too little to save" : result && size + outcome(result);
  const stateId = `state-${item.id}`;
  return (
    <>
      <button
        type="button"
        class="entry"
        aria-current={picked}
        aria-describedby={stateId}
        onClick={() => onPick(item.id)}
      >
        <bdi>{itemName(item)}</bdi>
        <small id={stateId} aria-hidden="true" class={item.message ? "trouble" : "figures"}>
          {result ? done : statusText(item)}
        </small>
      </button>
      {result && output && <Download name={result.name} output={output} short />}
    </>
  );
}
