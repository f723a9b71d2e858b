import { placeText, type Notice } from '../../base/notice';

const LEVELS = { error: 'Error', warning: 'Check', info: 'Note' };

export function NoticeList({ notices }: { notices: Notice[] }) {
  return (
    <ul className="notices">
      {notices.map((notice, index) => (
        <li key={index}>
          <span className={`level ${notice.level}`}>{LEVELS[notice.level]}</span>
          <span>
            {placeText(notice) && (
              <>
                <code>{placeText(notice)}:</code>{' '}
              </>
            )}
            {notice.message}
          </span>
        </li>
      ))}
    </ul>
  );
}
