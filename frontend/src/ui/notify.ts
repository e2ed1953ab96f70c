import { notifications } from "@mantine/notifications";
import { messageOf } from "./states";

export function notify(message: string) {
  notifications.show({ message, role: "status" });
}

export function notifyError(error: unknown) {
  notifications.show({ message: messageOf(error), color: "red", autoClose: 10_000 });
}
