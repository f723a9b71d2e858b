import { useEffect } from 'react';
import { useView } from '../state/view';

const dismiss = () => useView.setState({ message: null });

/** News leaves by itself; a problem stays until it is dismissed. */
export function Message() {
  const message = useView((view) => view.message);
  useEffect(() => {
    const timer = message && !message.isProblem && !message.cancel ? setTimeout(dismiss, 8000) : undefined;
    return () => clearTimeout(timer);
  }, [message]);
  return (
    message && (
      <div className="message" role={message.isProblem ? 'alert' : 'status'}>
        {message.text}
        <button type="button" className="small" onClick={message.cancel ?? dismiss}>
          {message.cancel ? 'Cancel' : 'Dismiss'}
        </button>
      </div>
    )
  );
}
