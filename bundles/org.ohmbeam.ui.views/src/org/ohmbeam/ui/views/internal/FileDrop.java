package org.ohmbeam.ui.views.internal;

import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.jdt.annotation.NonNull;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.viewers.ITreeContentProvider;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.dnd.DND;
import org.eclipse.swt.dnd.DropTargetEvent;
import org.eclipse.swt.dnd.FileTransfer;
import org.eclipse.swt.dnd.TransferData;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.navigator.CommonDropAdapter;
import org.eclipse.ui.navigator.CommonDropAdapterAssistant;
import org.ohmbeam.core.InputException;
import org.ohmbeam.model.internal.Linked;
import org.ohmbeam.workflow.internal.extension.Catalogue;
import org.ohmbeam.workflow.internal.extension.Formats;

/**
 * Opens the import wizard for files that are dropped onto an Ohmbeam project. Eclipse copies files
 * that no format recognises as usual.
 */
@NonNullByDefault({})
public final class FileDrop extends CommonDropAdapterAssistant {
  @Override
  public boolean isSupportedType(TransferData type) {
    return FileTransfer.getInstance().isSupportedType(type);
  }

  @Override
  public IStatus validateDrop(Object target, int operation, TransferData type) {
    if (!isSupportedType(type)) {
      return Status.CANCEL_STATUS;
    }
    // A drop that counted as a move would delete the user's original file.
    getCommonDropAdapter().overrideOperation(DND.DROP_COPY);
    return Status.OK_STATUS;
  }

  @Override
  public IStatus handleDrop(CommonDropAdapter adapter, DropTargetEvent event, Object target) {
    return event.data instanceof String[] files
            && target instanceof IResource resource
            && open(resource, List.of(files))
        ? Status.OK_STATUS
        : Status.CANCEL_STATUS;
  }

  /**
   * Opens a wizard for each file and returns true. If any file is in no known format, does nothing
   * and returns false.
   */
  static boolean open(@NonNull IResource target, List<@NonNull String> files) {
    Formats formats = Catalogue.installed(ILog.of(FileDrop.class)::warn).formats();
    try {
      files.forEach(file -> formats.reader(new Linked(Path.of(file))));
    } catch (InputException e) {
      return false;
    }
    // The wizards open after the drop has ended, or they would block the program it came from.
    Display.getCurrent()
        .asyncExec(
            () ->
                files.forEach(
                    file ->
                        new WizardDialog(
                                PlatformUI.getWorkbench().getWorkbenchWindows()[0].getShell(),
                                new ImportWizard(target, file))
                            .open()));
    return true;
  }

  /**
   * Empty content and label providers. The Project Explorer accepts a drop assistant only together
   * with providers, and these defer to the next ones.
   */
  public static final class NoContent extends LabelProvider implements ITreeContentProvider {
    @Override
    public String getText(Object element) {
      return null;
    }

    @Override
    public Object[] getElements(Object input) {
      return new Object[0];
    }

    @Override
    public Object[] getChildren(Object parent) {
      return new Object[0];
    }

    @Override
    public Object getParent(Object element) {
      return null;
    }

    @Override
    public boolean hasChildren(Object element) {
      return false;
    }
  }
}
