import { isBusy } from "../common/wording.js";
import { InspectionView } from "../result/InspectionView.jsx";
import { ItemCard } from "../result/ItemCard.jsx";
import { FileList } from "./FileList.jsx";
import "./list.css";

/**
 * The list if there are several files, the one that is picked, and its trees.
 * @param {import("../App.jsx").Props} props
 */
export function Files({ state, view, actions }) {
  const { files, runtime } = state;
  const picked = files.find(({ id }) => id === view.picked) ?? files.at(-1);
  if (!picked) return null;
  // There is one progress bar: in the card if its file is under way, or else in the list.
  const active =
    [picked, ...files].find(({ status }) => status === "working") ?? files.find(isBusy);
  const many = files.length > 1;
  const layout = ["workbench", many && "with-list", picked.inspectable && "with-tree"];
  return (
    <div class={layout.filter(Boolean).join(" ")}>
      {many && (
        <FileList
          files={files}
          picked={picked}
          active={active === picked ? undefined : active}
          goal={view.goal}
          runtime={runtime}
          actions={actions}
        />
      )}
      <ItemCard
        key={picked.id}
        item={picked}
        state={state}
        queued={isBusy(picked) && picked !== active}
        actions={actions}
      />
      <InspectionView
        key={`trees of ${picked.id}`}
        item={picked}
        openAtStep={null}
        onStep={() => {}}
      />
    </div>
  );
}
