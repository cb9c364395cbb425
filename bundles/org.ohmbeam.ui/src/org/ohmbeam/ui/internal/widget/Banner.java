package org.ohmbeam.ui.internal.widget;

import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;

/** A few wrapped lines of text beside an icon. It takes no room while it is empty. */
public final class Banner extends Composite {
  private final Label icon;
  private final Label label;

  public Banner(Composite parent) {
    super(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).margins(6, 3).applyTo(this);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(this);
    icon = new Label(this, SWT.NONE);
    GridDataFactory.swtDefaults().align(SWT.BEGINNING, SWT.BEGINNING).applyTo(icon);
    label = new Label(this, SWT.WRAP);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(label);
    show("", ISharedImages.IMG_OBJS_INFO_TSK);
  }

  /** Shows a text, with the icon that this key names among the workbench's shared images. */
  public void show(String text, String image) {
    // A label would take "&" for a mnemonic.
    String literal = text.replace("&", "&&");
    icon.setImage(PlatformUI.getWorkbench().getSharedImages().getImage(image));
    if (!literal.equals(label.getText()) || text.isEmpty() == getVisible()) {
      label.setText(literal);
      setVisible(!text.isEmpty());
      ((GridData) getLayoutData()).exclude = text.isEmpty();
      label.requestLayout();
    }
  }

  /** Sets what hovering over the text shows. */
  public void explain(String more) {
    label.setToolTipText(more.replace("&", "&&"));
  }

  public String text() {
    return label.getText().replace("&&", "&");
  }
}
