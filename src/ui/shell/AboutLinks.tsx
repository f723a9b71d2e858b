import { download } from '../kit/download';

/** The single file has its licence notices inside it; the served app has both beside it. */
export function AboutLinks() {
  const notices = document.getElementById('licences')?.textContent;
  return notices ? (
    <button type="button" className="link accent" onClick={() => download(notices, 'nii-planner licences.txt')}>
      Licences
    </button>
  ) : (
    <>
      <a href="./nii-planner.html" download>
        Download the app as one file
      </a>
      <a href="./licenses.md" download="nii-planner licences.txt">
        Licences
      </a>
    </>
  );
}
